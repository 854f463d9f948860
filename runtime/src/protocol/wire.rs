//! Messages as words. All ranks run one executable, so they agree on the size and order of a word's bytes.

use crate::base::ids::{Key, PeId, SiteId, TaskId};
use naira_trace::Fates;

pub trait Wire: Sized {
    fn put(&self, out: &mut Vec<usize>);

    /// Takes a value from the front of the input. `None` if that holds none.
    fn get(input: &mut &[usize]) -> Option<Self>;

    fn put_all(items: &[Self], out: &mut Vec<usize>) {
        for item in items {
            item.put(out);
        }
    }

    fn get_all(count: usize, input: &mut &[usize]) -> Option<Vec<Self>> {
        (0..count).map(|_| Self::get(input)).collect()
    }
}

impl Wire for usize {
    fn put(&self, out: &mut Vec<usize>) {
        out.push(*self);
    }

    fn get(input: &mut &[usize]) -> Option<usize> {
        input.split_off_first().copied()
    }

    fn put_all(items: &[usize], out: &mut Vec<usize>) {
        out.extend_from_slice(items);
    }

    fn get_all(count: usize, input: &mut &[usize]) -> Option<Vec<usize>> {
        input.split_off(..count).map(<[usize]>::to_vec)
    }
}

impl Wire for u64 {
    fn put(&self, out: &mut Vec<usize>) {
        out.push(*self as usize);
    }

    fn get(input: &mut &[usize]) -> Option<u64> {
        usize::get(input).map(|word| word as u64)
    }
}

macro_rules! wire_as_its_number {
    ($($name:ident),*) => {$(
        impl Wire for $name {
            fn put(&self, out: &mut Vec<usize>) {
                self.0.put(out);
            }

            fn get(input: &mut &[usize]) -> Option<$name> {
                Wire::get(input).map($name)
            }
        }
    )*};
}

wire_as_its_number!(Key, PeId, SiteId, TaskId);

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, out: &mut Vec<usize>) {
        out.push(self.len());
        T::put_all(self, out);
    }

    fn get(input: &mut &[usize]) -> Option<Vec<T>> {
        T::get_all(usize::get(input)?, input)
    }
}

impl<A: Wire, B: Wire> Wire for (A, B) {
    fn put(&self, out: &mut Vec<usize>) {
        self.0.put(out);
        self.1.put(out);
    }

    fn get(input: &mut &[usize]) -> Option<(A, B)> {
        Some((A::get(input)?, B::get(input)?))
    }
}

impl Wire for Fates {
    fn put(&self, out: &mut Vec<usize>) {
        u64::put_all(&self.to_array(), out);
    }

    fn get(input: &mut &[usize]) -> Option<Fates> {
        Some(Fates::from_array(u64::get_all(6, input)?.try_into().ok()?))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bytes(pub Vec<u8>);

impl Wire for Bytes {
    fn put(&self, out: &mut Vec<usize>) {
        out.push(self.0.len());
        out.extend(
            self.0.chunks(8).map(|chunk| chunk.iter().rev().fold(0, |word, &byte| word << 8 | usize::from(byte))),
        );
    }

    fn get(input: &mut &[usize]) -> Option<Bytes> {
        let length = usize::get(input)?;
        let words = input.split_off(..length.div_ceil(8))?;
        Some(Bytes(words.iter().flat_map(|word| word.to_le_bytes()).take(length).collect()))
    }
}

/// Declares a struct or an enum together with its encoding. Each variant is given its code.
macro_rules! wire {
    ($(#[$attribute:meta])* pub struct $name:ident { $($(#[$doc:meta])* $visibility:vis $field:ident: $type:ty),* $(,)? }) => {
        $(#[$attribute])*
        pub struct $name { $($(#[$doc])* $visibility $field: $type),* }

        impl $crate::protocol::wire::Wire for $name {
            fn put(&self, out: &mut Vec<usize>) {
                $($crate::protocol::wire::Wire::put(&self.$field, out);)*
            }

            fn get(input: &mut &[usize]) -> Option<$name> {
                Some($name { $($field: $crate::protocol::wire::Wire::get(input)?),* })
            }
        }
    };
    ($(#[$attribute:meta])* pub enum $name:ident {
        $($(#[$doc:meta])* $code:literal $variant:ident { $($field:ident: $type:ty),* })*
    }) => {
        $(#[$attribute])*
        pub enum $name { $($(#[$doc])* $variant { $($field: $type),* }),* }

        impl $crate::protocol::wire::Wire for $name {
            fn put(&self, out: &mut Vec<usize>) {
                match self {
                    $($name::$variant { $($field),* } => {
                        out.push($code);
                        $($crate::protocol::wire::Wire::put($field, out);)*
                    })*
                }
            }

            fn get(input: &mut &[usize]) -> Option<$name> {
                match input.split_off_first()? {
                    $($code => Some($name::$variant { $($field: $crate::protocol::wire::Wire::get(input)?),* }),)*
                    _ => None,
                }
            }
        }
    };
}
pub(crate) use wire;

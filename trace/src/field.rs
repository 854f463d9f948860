//! How numbers and their kin are encoded.

/// A field of an event.
pub(crate) trait Field: Sized {
    fn put(self, out: &mut Vec<u8>);

    /// `None` if the input ends, or holds no such value.
    fn get(input: &mut impl Iterator<Item = u8>) -> Option<Self>;
}

impl Field for u64 {
    fn put(mut self, out: &mut Vec<u8>) {
        while self >= 0x80 {
            out.push(self as u8 | 0x80);
            self >>= 7;
        }
        out.push(self as u8);
    }

    fn get(input: &mut impl Iterator<Item = u8>) -> Option<u64> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = input.next()?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }
}

impl Field for u32 {
    fn put(self, out: &mut Vec<u8>) {
        u64::from(self).put(out);
    }

    fn get(input: &mut impl Iterator<Item = u8>) -> Option<u32> {
        u64::get(input)?.try_into().ok()
    }
}

impl Field for bool {
    fn put(self, out: &mut Vec<u8>) {
        out.push(self.into());
    }

    fn get(input: &mut impl Iterator<Item = u8>) -> Option<bool> {
        input.next().filter(|&byte| byte < 2).map(|byte| byte == 1)
    }
}

impl Field for Option<u32> {
    fn put(self, out: &mut Vec<u8>) {
        self.map_or(0, |number| u64::from(number) + 1).put(out);
    }

    fn get(input: &mut impl Iterator<Item = u8>) -> Option<Option<u32>> {
        match u64::get(input)? {
            0 => Some(None),
            number => (number - 1).try_into().ok().map(Some),
        }
    }
}

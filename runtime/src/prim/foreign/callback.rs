//! Calls from C to Haskell.
//!
//! A `wrapper` import gives C the address of a *stub*: a few instructions that jump to `enter`, with their own address
//! in a spare register. That address leads to the stable pointer of the Haskell function. `enter` saves the registers
//! that hold arguments, and the Haskell side, which alone knows their types, takes them one at a time.

use crate::abi::{Pe, Sp, V, WORLD, apply, fatal, immediate};
use crate::prim::memory::pointer;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

const STUB_BYTES: usize = 32;
const PAGE_BYTES: usize = 64 * 1024;

struct Stubs {
    /// The stable pointer of each stub in use, by its address.
    used: BTreeMap<usize, i64>,
    free: Vec<usize>,
}

static STUBS: Mutex<Stubs> = Mutex::new(Stubs { used: BTreeMap::new(), free: Vec::new() });
/// The size of `Stubs::used`.
static IN_USE: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// While this thread is in a safe call: the PE, and the frame word that holds the Haskell function `dispatch`.
    static CALLER: Cell<Option<(*mut Pe, Sp)>> = const { Cell::new(None) };
}

/// The registers in which C passes arguments.
#[repr(C)]
struct Registers {
    words: [u64; 6],
    floating: [u64; 8],
}

/// One call from C.
struct Incoming<'a> {
    words: std::slice::Iter<'a, u64>,
    floating: std::slice::Iter<'a, u64>,
    /// The next of the arguments that found no register.
    stack: *const u64,
    answer: u64,
}

fn stubs() -> MutexGuard<'static, Stubs> {
    STUBS.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn any_callbacks() -> bool {
    IN_USE.load(Relaxed) > 0
}

#[inline]
pub(super) unsafe fn accepting_callbacks<T>(pe: *mut Pe, sp: Sp, dispatch: V, call: impl FnOnce() -> T) -> T {
    *sp = dispatch;
    CALLER.set(Some((pe, sp)));
    let result = call();
    CALLER.set(None);
    result
}

/// The address of a new C function that calls what the stable pointer names.
pub unsafe fn callback_new(stable: i64) -> i64 {
    let mut stubs = stubs();
    if stubs.free.is_empty() {
        let page = page_of_stubs();
        stubs.free.extend((page..page + PAGE_BYTES).step_by(STUB_BYTES).rev());
    }
    let stub = stubs.free.pop().expect("there is a free stub");
    stubs.used.insert(stub, stable);
    IN_USE.store(stubs.used.len(), Relaxed);
    stub as i64
}

/// Gives the stub's stable pointer, or 0 if that is no stub in use.
pub fn callback_free(stub: i64) -> i64 {
    let mut stubs = stubs();
    let Some(stable) = stubs.used.remove(&(stub as usize)) else { return 0 };
    stubs.free.push(stub as usize);
    IN_USE.store(stubs.used.len(), Relaxed);
    stable
}

unsafe fn page_of_stubs() -> usize {
    let (writable, executable) = (libc::PROT_READ | libc::PROT_WRITE, libc::PROT_READ | libc::PROT_EXEC);
    let page = libc::mmap(std::ptr::null_mut(), PAGE_BYTES, writable, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS, -1, 0);
    if page != libc::MAP_FAILED {
        let code = stub_code();
        for stub in std::slice::from_raw_parts_mut(page.cast::<u8>(), PAGE_BYTES).chunks_mut(STUB_BYTES) {
            stub[..code.len()].copy_from_slice(&code);
        }
        if libc::mprotect(page, PAGE_BYTES, executable) == 0 {
            return page.expose_provenance();
        }
    }
    fatal(1, "cannot make a `wrapper`: the system refuses memory for its code")
}

#[cfg(target_arch = "x86_64")]
fn stub_code() -> Vec<u8> {
    const OWN_ADDRESS_TO_R10: [u8; 7] = [0x4c, 0x8d, 0x15, 0xf9, 0xff, 0xff, 0xff];
    const LOAD_RAX: [u8; 2] = [0x48, 0xb8];
    const JUMP_TO_RAX: [u8; 2] = [0xff, 0xe0];
    [&OWN_ADDRESS_TO_R10[..], &LOAD_RAX, &(enter as *const () as usize).to_le_bytes(), &JUMP_TO_RAX].concat()
}

#[cfg(not(target_arch = "x86_64"))]
fn stub_code() -> Vec<u8> {
    fatal(1, "a `wrapper` import needs x86-64")
}

/// Builds `Registers` on the stack, calls `answer`, and returns its result as both a word and a floating number.
#[cfg(target_arch = "x86_64")]
#[unsafe(naked)]
unsafe extern "C" fn enter() {
    std::arch::naked_asm!(
        "sub rsp, 120",
        "mov [rsp], rdi", "mov [rsp + 8], rsi", "mov [rsp + 16], rdx",
        "mov [rsp + 24], rcx", "mov [rsp + 32], r8", "mov [rsp + 40], r9",
        "movq [rsp + 48], xmm0", "movq [rsp + 56], xmm1", "movq [rsp + 64], xmm2", "movq [rsp + 72], xmm3",
        "movq [rsp + 80], xmm4", "movq [rsp + 88], xmm5", "movq [rsp + 96], xmm6", "movq [rsp + 104], xmm7",
        "mov rdi, r10",
        "mov rsi, rsp",
        "lea rdx, [rsp + 128]",
        "call {answer}",
        "movq xmm0, rax",
        "add rsp, 120",
        "ret",
        answer = sym answer,
    )
}

#[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
unsafe extern "C" fn answer(stub: usize, registers: &Registers, stack: *const u64) -> u64 {
    // Other tasks may run, and make calls of their own, before Haskell answers.
    let Some((pe, sp)) = CALLER.take() else {
        fatal(
            1,
            "C called Haskell from an `unsafe` import, a finaliser or a thread of its own: only a `safe` import may",
        )
    };
    let stable = stubs().used.get(&stub).copied();
    let Some(stable) = stable else { fatal(1, "C called a `wrapper` after `freeHaskellFunPtr` had freed it") };
    let mut incoming =
        Incoming { words: registers.words.iter(), floating: registers.floating.iter(), stack, answer: 0 };
    let address = (&raw mut incoming).expose_provenance() as i64;
    apply(pe, sp.add(1), *sp, &[immediate(stable), immediate(address), WORLD]);
    CALLER.set(Some((pe, sp)));
    incoming.answer
}

impl Incoming<'_> {
    unsafe fn next_on_stack(&mut self) -> u64 {
        let argument = *self.stack;
        self.stack = self.stack.add(1);
        argument
    }
}

/// The next argument that is an integer or an address.
#[inline]
pub unsafe fn callback_word(call: i64) -> u64 {
    let call = &mut *pointer::<Incoming>(call);
    call.words.next().copied().unwrap_or_else(|| call.next_on_stack())
}

/// The bits of the next argument that is a `float` or a `double`.
#[inline]
pub unsafe fn callback_floating(call: i64) -> u64 {
    let call = &mut *pointer::<Incoming>(call);
    call.floating.next().copied().unwrap_or_else(|| call.next_on_stack())
}

#[inline]
pub unsafe fn callback_answer(call: i64, bits: u64) {
    (*pointer::<Incoming>(call)).answer = bits;
}

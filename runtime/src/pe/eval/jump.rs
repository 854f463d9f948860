//! A non-local exit. It runs no destructors, and the frames that it leaves hold nothing that needs one.

use std::arch::naked_asm;

/// Where `escape` returns to: the native stack pointer, below the callee-saved registers.
pub type Target = usize;

pub type Body<T> = unsafe extern "C" fn(*mut T) -> usize;

/// Sets `target`, and gives the result of `body(context)`, or else the one passed to `escape`.
#[cfg(target_arch = "x86_64")]
#[unsafe(naked)]
pub unsafe extern "C" fn guard<T>(context: *mut T, body: Body<T>, target: *mut Target) -> usize {
    naked_asm!(
        "push rbp; push rbx; push r12; push r13; push r14; push r15; push rax",
        "mov [rdx], rsp",
        "call rsi",
        "pop rcx; pop r15; pop r14; pop r13; pop r12; pop rbx; pop rbp",
        "ret",
    )
}

/// Returns from the `guard` that set `target`, which must not have returned yet.
#[cfg(target_arch = "x86_64")]
#[unsafe(naked)]
pub unsafe extern "C" fn escape(target: Target, result: usize) -> ! {
    naked_asm!("mov rsp, rdi", "mov rax, rsi", "pop rcx; pop r15; pop r14; pop r13; pop r12; pop rbx; pop rbp", "ret")
}

/// Sets `target`, and gives the result of `body(context)`, or else the one passed to `escape`.
#[cfg(target_arch = "aarch64")]
#[unsafe(naked)]
pub unsafe extern "C" fn guard<T>(context: *mut T, body: Body<T>, target: *mut Target) -> usize {
    naked_asm!(
        "stp x29, x30, [sp, #-160]!",
        "stp x19, x20, [sp, #16]; stp x21, x22, [sp, #32]; stp x23, x24, [sp, #48]",
        "stp x25, x26, [sp, #64]; stp x27, x28, [sp, #80]",
        "stp d8, d9, [sp, #96]; stp d10, d11, [sp, #112]; stp d12, d13, [sp, #128]; stp d14, d15, [sp, #144]",
        "mov x3, sp; str x3, [x2]",
        "blr x1",
        "mov x1, x0; mov x0, sp",
        "b {escape}",
        escape = sym escape,
    )
}

/// Returns from the `guard` that set `target`, which must not have returned yet.
#[cfg(target_arch = "aarch64")]
#[unsafe(naked)]
pub unsafe extern "C" fn escape(target: Target, result: usize) -> ! {
    naked_asm!(
        "mov sp, x0; mov x0, x1",
        "ldp x19, x20, [sp, #16]; ldp x21, x22, [sp, #32]; ldp x23, x24, [sp, #48]",
        "ldp x25, x26, [sp, #64]; ldp x27, x28, [sp, #80]",
        "ldp d8, d9, [sp, #96]; ldp d10, d11, [sp, #112]; ldp d12, d13, [sp, #128]; ldp d14, d15, [sp, #144]",
        "ldp x29, x30, [sp], #160",
        "ret",
    )
}

//! Reading and writing blocks of memory, whatever the handle's encoding.

use super::handle::Handle;
use super::input::read;
use super::with_handle;
use crate::abi::{Pe, Sp};
use crate::prim::memory::pointer;

pub unsafe fn handle_put_bytes(pe: *mut Pe, sp: Sp, handle: i64, address: i64, count: i64) {
    let bytes = std::slice::from_raw_parts(pointer(address), count as usize);
    with_handle(pe, sp, handle, "hPutBuf", |handle| handle.prepare_to_write().and_then(|()| handle.write_bytes(bytes)))
}

pub unsafe fn handle_get_bytes(pe: *mut Pe, sp: Sp, handle: i64, address: i64, count: i64, enough: i64) -> i64 {
    let block = std::slice::from_raw_parts_mut(pointer::<u8>(address), count as usize);
    let mut filled = 0;
    let operation = if enough < count { "hGetBufSome" } else { "hGetBuf" };
    read(pe, sp, handle, operation, Handle::prepare_to_read, |handle, ended| {
        let taken = handle.input().len().min(block.len() - filled);
        block[filled..filled + taken].copy_from_slice(&handle.input()[..taken]);
        handle.consume(taken);
        filled += taken;
        Ok((ended || filled >= enough as usize).then_some(filled as i64))
    })
}

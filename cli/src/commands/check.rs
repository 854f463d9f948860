//! `naira check`. It needs neither the cache nor rustc.

use crate::arguments::Check;
use crate::compiler::{Clock, Compiler};
use crate::console::Console;
use crate::failure::Result;

pub fn check(arguments: &Check, console: Console) -> Result<()> {
    let compiler = Compiler::new(&arguments.file, &arguments.front, &arguments.code, console)?;
    if let Some(stage) = arguments.code.emit {
        return super::emit(&compiler, stage, Clock::Real);
    }
    compiler.check()?;
    compiler.finish();
    Ok(())
}

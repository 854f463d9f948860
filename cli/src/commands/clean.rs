//! `naira clean`.

use super::mebibytes;
use crate::cache::Cache;
use crate::console::Console;
use crate::failure::Result;
use crate::output;

pub fn clean(console: Console) -> Result<()> {
    let cache = Cache::locate()?;
    let eviction = cache.clean()?;
    if eviction.kept > 0 {
        console.warning(&format!("{} stay, because a running build uses them", mebibytes(eviction.kept)));
    }
    output::print(format!("Removed {} from {}\n", mebibytes(eviction.freed), cache.root().display()))
}

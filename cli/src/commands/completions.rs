//! `naira completions`.

use crate::arguments::Arguments;
use crate::failure::Result;
use crate::output;
use clap::CommandFactory;
use clap_complete::Shell;

pub fn completions(shell: Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "naira", &mut script);
    output::print(script)
}

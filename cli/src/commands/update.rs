//! `naira update`.

use crate::console::Console;
use crate::failure::Result;
use crate::output;
use crate::project::Surroundings;
use naira_packages::Project;
use std::path::Path;

pub fn update(console: Console) -> Result<()> {
    let project = Project::find(Path::new(""))?.unwrap_or_else(Project::empty);
    let counts = naira_packages::update(&project, &Surroundings::new(false, console)?)?;
    if counts.is_empty() {
        output::print("None of the project's repositories has an index\n")?;
    }
    for (url, count) in counts {
        output::print(format!("The index of {url} has {count} releases\n"))?;
    }
    Ok(())
}

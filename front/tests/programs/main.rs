//! Name resolution and the driver, through `naira_front::check`.

mod accepted;
mod rejected;
mod support;
mod typing;

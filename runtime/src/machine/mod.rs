pub mod calls;
pub struct Machine;

//! What every compiled program links.

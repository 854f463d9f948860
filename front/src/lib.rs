//! Source to optimised, lambda-lifted Core.

//! Core to optimised, lambda-lifted Core.

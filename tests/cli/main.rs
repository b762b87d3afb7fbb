//! tacit as its users meet it: one module for each behaviour, in one binary that links once.

mod certificates;
mod commands;
mod proofs;
mod support;
mod typesetting;
mod writing;
mod written;

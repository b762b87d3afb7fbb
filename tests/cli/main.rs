//! tacit as its users meet it: one module for each behaviour, in one binary that links once.

mod support;
mod typesetting;

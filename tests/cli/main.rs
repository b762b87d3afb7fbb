//! tacit as its users meet it: one module for each behaviour, in one binary that links once.

mod abstraction;
mod agreement;
mod allowance;
mod certificates;
mod ci_formats;
mod command_line;
mod commands;
mod proofs;
mod compilers;
mod graphs;
mod judgments;
mod documents;
mod encodings;
mod interactive;
mod reader_limits;
mod examples;
mod kernel;
mod model;
mod steps;
mod engine;
mod support;
mod tampering;
mod typesetting;
mod typing;
mod writing;
mod written;

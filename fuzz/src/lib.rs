//! The tests' naive model, for the fuzz targets.

#[path = "../../tests/cli/model/mod.rs"]
pub mod model;

//! Derive, check and export proofs about combinatory logic and concatenative calculi.
//!
//! ```
//! use tacit::{Checker, Export, Format, Verdict};
//!
//! let checker = Checker::new();
//! let derived = checker.derive("W K x -->* ?")?;
//! assert_eq!(derived.answers(), ["W K x -->* x"]);
//!
//! let claims = checker.parse("paper.tacit", "claim twice: W K x -->* x")?;
//! let report = checker.check(&claims);
//! assert_eq!(report.outcomes()[0].verdict(), Verdict::Proved);
//!
//! let Export::File(certificate) = report.export(Format::Ron)? else { unreachable!() };
//! assert!(checker.audit_against("paper.ron", &certificate, &claims)?.is_expected(false));
//! # Ok::<(), tacit::Error>(())
//! ```

mod certificate;
mod checker;
mod citations;
mod cli;
mod derive;
mod engine;
mod error;
mod export;
mod files;
mod graph;
mod hunt;
mod input;
mod kernel;
mod lang;
mod limits;
mod obligations;
mod report;
mod rules;
mod settle;
mod syntax;
mod text;
mod unique;

pub use checker::{Checker, Claims};
pub use cli::run_command_line;
pub use derive::Derived;
pub use error::{Diagnostic, Error};
pub use export::{Export, Format};
pub use settle::{Outcome, Report, Verdict};
pub use syntax::Style;

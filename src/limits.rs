//! Fixed limits on input, well above real use. docs/performance.md lists them for users.

/// Bytes in a claims file or a rule file.
pub(crate) const SOURCE_BYTES: u64 = 32 << 20;
/// Bytes in a certificate.
pub(crate) const CERTIFICATE_BYTES: u64 = 256 << 20;
/// Lines in a claims file.
pub(crate) const LINES: usize = 2_000_000;
/// Tokens in one statement.
pub(crate) const TOKENS: usize = 10_000_000;
/// Brackets open at once.
pub(crate) const NESTING: usize = 1_000_000;
/// Leaves or items in one side of a claim, once definitions are expanded. Sides that use `$0`
/// names may be larger, but no sequence may be longer.
pub(crate) const EXPANDED_SIZE: u32 = 4_000_000;
pub(crate) const SUBSCRIPT: u32 = 100_000;
/// Leaves or items in one side of a rule. The matcher recurses on rules, so this bounds its stack.
pub(crate) const PATTERN_SIZE: u32 = 200;
/// Metavariables in one rule or one theorem.
pub(crate) const METAVARIABLES: usize = 16;
/// Premises of one rule.
pub(crate) const PREMISES: usize = 32;
/// Named objects and steps in one Coq or Lean module. Each costs some kilobytes here.
pub(crate) const FORMAL_DEFINITIONS: usize = 300_000;

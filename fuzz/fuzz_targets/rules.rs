//! Any text as a rule file: it is refused, or written proofs can be checked under it.

#![no_main]

use libfuzzer_sys::fuzz_target;
use tacit::Checker;

fuzz_target!(|text: &str| {
    // What follows a form feed is read as claims, so that written proofs can cite the new rules.
    let (rules, claims) = text.split_once('\u{c}').unwrap_or((text, ""));
    let checked = Checker::new().with_rules("input.rules", rules).and_then(|checker| {
        let checker = checker.with_max_steps(50).with_max_states(50);
        Ok(checker.check(&checker.parse("input.tacit", claims)?))
    });
    if let Err(error) = checked {
        assert!(!error.to_string().is_empty());
    }
});

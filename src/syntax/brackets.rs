//! Matching brackets.

use super::{Kind, Problem, Token};

/// Requires every bracket to be closed by its own kind.
pub(super) fn check_brackets(tokens: &[Token]) -> Result<(), Problem> {
    let closer = |open: &Token| match &*open.text {
        "(" => ")",
        "[" => "]",
        _ => "}",
    };
    let unclosed = |open: &Token, instead: &str| {
        let message =
            format!("this `{}` is not closed: expected `{}`{instead}", open.text, closer(open));
        Problem::new(open.span, message)
    };
    let mut open = Vec::new();
    for token in tokens {
        match token.kind {
            Kind::Open => open.push(token),
            Kind::Close => match open.pop() {
                Some(opener) if closer(opener) == token.text => {}
                Some(opener) => return Err(unclosed(opener, &format!(", found `{}`", token.text))),
                None => {
                    let message = format!("this `{}` closes no bracket", token.text);
                    return Err(Problem::new(token.span, message));
                }
            },
            _ => {}
        }
    }
    let others =
        (open.len() > 1).then(|| format!("{} brackets are still open at the end", open.len()));
    open.last().map_or(Ok(()), |opener| Err(unclosed(opener, "").any_help(others)))
}

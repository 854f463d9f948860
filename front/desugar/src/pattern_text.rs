//! Patterns as source text, for the messages of failed matches.

use naira_resolve::tree::{ConName, Literal, Pattern, PatternKind};

/// The text is in parentheses if it is an argument and needs them.
pub fn show(pattern: &Pattern, is_argument: bool) -> String {
    let all =
        |patterns: &[Pattern], is_argument| patterns.iter().map(|each| show(each, is_argument)).collect::<Vec<_>>();
    let character = |&code: &u32| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
    let compound = match &pattern.kind {
        PatternKind::Wildcard => return "_".to_owned(),
        PatternKind::Var(name) => return name.text().to_string(),
        PatternKind::As(name, inner) => return format!("{}@{}", name.text(), show(inner, true)),
        PatternKind::Lazy(inner) => return format!("~{}", show(inner, true)),
        PatternKind::Bang(inner) => return format!("!{}", show(inner, true)),
        PatternKind::Reordered(inner, _) | PatternKind::View(_, inner) | PatternKind::Annotated(inner, ..) => {
            return show(inner, is_argument);
        }
        PatternKind::Literal(Literal::Integer(number)) => return number.to_string(),
        PatternKind::Literal(Literal::Fractional { mantissa, exponent }) => return format!("{mantissa}e{exponent}"),
        PatternKind::Literal(Literal::Char(code)) => return format!("{:?}", character(code)),
        PatternKind::Literal(Literal::String(codes)) => {
            return format!("{:?}", codes.iter().map(character).collect::<String>());
        }
        PatternKind::List(elements) => return format!("[{}]", all(elements, false).join(", ")),
        PatternKind::Con(ConName::Nil, _) => return "[]".to_owned(),
        PatternKind::Con(ConName::Tuple(_), components) => return format!("({})", all(components, false).join(", ")),
        PatternKind::Con(ConName::Cons, parts) => {
            let head_is_cons = matches!(parts[0].kind, PatternKind::Con(ConName::Cons, _));
            format!("{} : {}", show(&parts[0], head_is_cons), show(&parts[1], false))
        }
        PatternKind::Con(ConName::Named(name), fields) => match fields.len() {
            0 => return name.name.to_string(),
            2 if name.name.starts_with(':') => all(fields, true).join(&format!(" {} ", name.name)),
            _ => format!("{} {}", name.name, all(fields, true).join(" ")),
        },
    };
    if is_argument { format!("({compound})") } else { compound }
}

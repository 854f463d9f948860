//! Versions, such as `1.2.3`, and ranges of them, such as `^>=1.2 || ==2.0.*`.

use crate::error::Result;
use crate::scanner::Scanner;
use std::fmt;

/// Compared number by number, so `1.2` is below `1.2.0`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version(pub Vec<u64>);

pub type Range = pubgrub::Ranges<Version>;

impl Version {
    pub fn parse(text: &str) -> Option<Version> {
        let number = |part: &str| part.parse::<u32>().ok().filter(|_| !part.starts_with('+')).map(u64::from);
        text.split('.').map(number).collect::<Option<_>>().map(Version)
    }

    /// The first version that does not share this one's first `length` numbers.
    fn after_prefix(&self, length: usize) -> Version {
        let mut numbers = self.0.clone();
        numbers.resize(length, 0);
        numbers[length - 1] += 1;
        Version(numbers)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.iter().map(u64::to_string).collect::<Vec<_>>().join("."))
    }
}

/// Reads a range if one comes next. Otherwise every version is meant.
pub fn optional_range(scanner: &mut Scanner) -> Result<Range> {
    if scanner.is_at(|c| "<>=^(-".contains(c)) { range(scanner) } else { Ok(Range::full()) }
}

fn range(scanner: &mut Scanner) -> Result<Range> {
    let mut either = Range::empty();
    loop {
        let mut both = bound(scanner)?;
        while scanner.eat("&&") {
            both = both.intersection(&bound(scanner)?);
        }
        either = either.union(&both);
        if !scanner.eat("||") {
            return Ok(either);
        }
    }
}

fn bound(scanner: &mut Scanner) -> Result<Range> {
    if scanner.eat("(") {
        return scanner.enclosed(range);
    } else if scanner.eat("-any") {
        return Ok(Range::full());
    } else if scanner.eat("-none") {
        return Ok(Range::empty());
    }
    let Some(operator) = ["^>=", ">=", "<=", "==", ">", "<"].into_iter().find(|operator| scanner.eat(operator)) else {
        return Err(scanner.expected("a comparison such as `>=`"));
    };
    if !scanner.eat("{") {
        return comparison(scanner, operator);
    }
    let mut any = comparison(scanner, operator)?;
    while scanner.eat(",") {
        any = any.union(&comparison(scanner, operator)?);
    }
    scanner.expect("}")?;
    Ok(any)
}

fn comparison(scanner: &mut Scanner, operator: &str) -> Result<Range> {
    let malformed = scanner.expected("a version such as `1.2.3`");
    let text = scanner.take("a version", |c| c.is_alphanumeric() || c == '.' || c == '*')?;
    let prefix = text.strip_suffix(".*").filter(|_| operator == "==");
    let version = Version::parse(prefix.unwrap_or(text)).ok_or(malformed)?;
    Ok(match operator {
        "==" if prefix.is_some() => Range::between(version.clone(), version.after_prefix(version.0.len())),
        "==" => Range::singleton(version),
        "^>=" => Range::between(version.clone(), version.after_prefix(2)),
        ">=" => Range::higher_than(version),
        "<=" => Range::lower_than(version),
        ">" => Range::strictly_higher_than(version),
        _ => Range::strictly_lower_than(version),
    })
}

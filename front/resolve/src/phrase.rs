//! Phrases for messages: counts, lists of names, and guesses at what a misspelt name was meant to be.

const MOST_SUGGESTIONS: usize = 3;

/// "did you mean ...?", with the candidates that are nearest to `written`, if any is near enough.
pub fn did_you_mean<S: AsRef<str>>(written: &str, candidates: impl IntoIterator<Item = S>) -> Option<String> {
    let lowered = written.to_lowercase();
    let limit = match written.chars().count() {
        0..=2 => 0,
        length => (length / 4).clamp(1, 3),
    };
    let mut near: Vec<(usize, String)> = candidates
        .into_iter()
        .filter(|candidate| candidate.as_ref() != written && candidate.as_ref().len().abs_diff(written.len()) <= limit)
        .map(|candidate| (strsim::osa_distance(&lowered, &candidate.as_ref().to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= limit)
        .map(|(distance, candidate)| (distance, candidate.as_ref().to_owned()))
        .collect();
    near.sort_unstable();
    near.dedup();
    let best = near.first()?.0;
    let nearest = near.iter().take_while(|(distance, _)| *distance == best).take(MOST_SUGGESTIONS);
    Some(format!("did you mean {}?", alternatives(nearest.map(|(_, name)| name))))
}

/// The names as "`a`, `b` or `c`".
pub fn alternatives<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let mut quoted: Vec<String> = names.into_iter().map(|name| format!("`{}`", name.as_ref())).collect();
    match quoted.pop() {
        Some(last) if !quoted.is_empty() => format!("{} or {last}", quoted.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// "1 argument", "2 arguments".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::did_you_mean;

    #[test]
    fn only_the_nearest_names_are_offered() {
        let names = ["foldl", "foldr", "fold", "length", "x"];
        assert_eq!(did_you_mean("lenght", names).unwrap(), "did you mean `length`?");
        assert_eq!(did_you_mean("foldx", names).unwrap(), "did you mean `fold`, `foldl` or `foldr`?");
        assert_eq!(did_you_mean("X", names).unwrap(), "did you mean `x`?");
        assert_eq!(did_you_mean("y", names), None);
        assert_eq!(did_you_mean("mapM", names), None);
    }
}

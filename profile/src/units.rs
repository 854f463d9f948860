//! Quantities as people read them.

/// Three significant digits, and no trailing zeros.
fn scaled(mut amount: f64, step: f64, units: &[&str]) -> String {
    let mut unit = 0;
    while amount >= 999.5 && unit + 1 < units.len() {
        (amount, unit) = (amount / step, unit + 1);
    }
    let decimals = if amount >= 99.95 {
        0
    } else if amount >= 9.995 {
        1
    } else {
        2
    };
    let digits = format!("{amount:.decimals$}");
    let digits = if decimals > 0 { digits.trim_end_matches('0').trim_end_matches('.') } else { &digits };
    format!("{digits} {}", units[unit])
}

pub fn time(nanoseconds: u64) -> String {
    if nanoseconds == 0 { "0".into() } else { scaled(nanoseconds as f64, 1000.0, &["ns", "µs", "ms", "s"]) }
}

pub fn bytes(bytes: u64) -> String {
    scaled(bytes as f64, 1024.0, &["B", "KiB", "MiB", "GiB", "TiB"])
}

/// With commas between thousands.
pub fn count(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", count(thousands), number % 1000),
    }
}

/// "1 task", "2 tasks".
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", count(number), if number == 1 { "" } else { "s" })
}

/// Zero if the whole is.
pub fn ratio(part: u64, whole: u64) -> f64 {
    if whole == 0 { 0.0 } else { part as f64 / whole as f64 }
}

pub fn percent(share: f64) -> String {
    format!("{:.0}%", share * 100.0)
}

/// The least of 1, 2, 5, 10, 20... that divides `range` into at most `most` steps.
pub fn round_step(range: f64, most: u32) -> f64 {
    let steps = (0..30).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(power)));
    steps.into_iter().find(|step| range / step <= f64::from(most)).unwrap_or(range)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantities_round_into_the_next_unit() {
        assert_eq!(
            [999, 1_000, 12_340, 999_700, 100_000_000, 7_200_000_000_000].map(time).join(", "),
            "999 ns, 1 µs, 12.3 µs, 1 ms, 100 ms, 7200 s"
        );
        assert_eq!([10, 1536, 3 << 30].map(bytes).join(", "), "10 B, 1.5 KiB, 3 GiB");
        assert_eq!(count(1_002_030), "1,002,030");
    }
}

//! What every layer uses: errors, budgets, observers, and reading and showing text.

pub mod budget;
pub mod csv;
pub mod decode;
pub mod encodings;
pub mod envelope;
pub mod error;
pub mod interner;
pub mod look_alikes;
pub mod notes;
pub mod observer;
pub mod packed;
pub mod rich;
pub mod scanner;

/// `1 state`, `2 states`, `1,024 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// A number with its thousands set apart.
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// A hint to append to a message about an unknown name, or nothing if no known name is close.
pub fn did_you_mean<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let length = typed.chars().count();
    if length > 64 {
        return String::new();
    }
    let distance = |name: &str| strsim::osa_distance(&typed.to_lowercase(), &name.to_lowercase());
    let near = known.into_iter().map(|name| (distance(name), name)).filter(|&(distance, _)| distance <= length / 3);
    near.min_by_key(|&(distance, _)| distance).map_or(String::new(), |(_, name)| format!(" Did you mean {name}?"))
}

/// The first of `prefix{from}`, `prefix{from + 1}`, ... that is free.
pub fn fresh_name(prefix: &str, from: usize, is_taken: impl Fn(&str) -> bool) -> String {
    (from..).map(|number| format!("{prefix}{number}")).find(|name| !is_taken(name)).unwrap_or_default()
}

/// `wanted` if it is free, else `wanted` with a number.
pub fn free_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    if is_taken(wanted) { fresh_name(wanted, 2, is_taken) } else { wanted.to_owned() }
}

/// Each choice of one number from each range. The last changes fastest.
pub fn tuples(ranges: Vec<std::ops::Range<usize>>) -> impl Iterator<Item = Vec<usize>> {
    let first = ranges.iter().map(|range| range.clone().next()).collect();
    std::iter::successors(first, move |chosen: &Vec<usize>| {
        let turning = (0..chosen.len()).rfind(|&at| chosen[at] + 1 < ranges[at].end)?;
        let rest = ranges[turning + 1..].iter().map(|range| range.start);
        Some(chosen[..turning].iter().copied().chain([chosen[turning] + 1]).chain(rest).collect())
    })
}

//! Matching the names that people type.

/// The most names that an error lists.
const LISTED: usize = 24;

/// Below this likeness, a guess would mislead.
const LEAST_LIKENESS: f64 = 0.8;

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| !matches!(c, '_' | '-' | ' ')).map(|c| c.to_ascii_lowercase())
}

/// Whether two names differ only in case and word breaks, as `PosLlh` and `POS_LLH` do.
pub(super) fn alike(one: &str, other: &str) -> bool {
    letters(one).eq(letters(other))
}

/// Help with a name that is not among `names`: the likeliest of them, or else a list.
pub(super) fn hint<'a>(wrong: &str, names: impl Iterator<Item = &'a str> + Clone) -> String {
    // A name far longer than any real one is like none of them, and would be slow to compare.
    let wrong: String = letters(wrong).take(100).collect();
    let likeness = |name: &str| {
        let name: String = letters(name).collect();
        let by_edits = strsim::normalized_damerau_levenshtein(&wrong, &name);
        (strsim::jaro_winkler(&wrong, &name).max(by_edits + 0.15), by_edits)
    };
    let likely = names.clone().map(|name| (likeness(name), name)).filter(|((best, _), _)| *best >= LEAST_LIKENESS);
    match likely.max_by(|((a, a_edits), _), ((b, b_edits), _)| (a + a_edits).total_cmp(&(b + b_edits))) {
        Some((_, name)) => format!("did you mean `{name}`?"),
        None if names.clone().next().is_none() => "none is expected here".into(),
        None => format!("expected one of {}", list(names)),
    }
}

pub(super) fn list<'a>(mut names: impl Iterator<Item = &'a str>) -> String {
    let listed: Vec<_> = names.by_ref().take(LISTED).map(|name| format!("`{name}`")).collect();
    match names.count() {
        0 => listed.join(", "),
        more => format!("{} and {more} more", listed.join(", ")),
    }
}

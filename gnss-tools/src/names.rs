//! Matching the names that people type, and guessing which one a misspelling means.

/// The most names that an error lists.
const LISTED: usize = 24;

/// A name far longer than any real one is like none of them, and would be slow to compare.
const LONGEST_COMPARED: usize = 100;

/// A guess has to pass one of these, on scales from 0 to 1. Below both, it would mislead.
const LEAST_BY_EDITS: f64 = 0.6;
const LEAST_BY_START: f64 = 0.8;

/// The characters of a name in lower case, without word breaks: `posllh` for both `PosLlh` and `POS_LLH`.
pub fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| !matches!(c, '_' | '-' | ' ')).flat_map(char::to_lowercase)
}

/// Whether two names differ only in case and word breaks.
pub(crate) fn alike(one: &str, other: &str) -> bool {
    letters(one).eq(letters(other))
}

/// How like `name` a misspelt word is, from 0 to 1; `None` if it is too unlike to suggest.
pub fn likeness(misspelt: &str, name: &str) -> Option<f64> {
    let misspelt: String = letters(misspelt).take(LONGEST_COMPARED).collect();
    let name: String = letters(name).collect();
    // Counting edits finds a slip, as in `hieght`. Jaro-Winkler favours a shared start, as of `lock` and `locked`.
    let by_edits = strsim::normalized_damerau_levenshtein(&misspelt, &name);
    let by_start = strsim::jaro_winkler(&misspelt, &name);
    (by_edits >= LEAST_BY_EDITS || by_start >= LEAST_BY_START).then(|| by_edits.midpoint(by_start))
}

/// The name that a misspelt word is most like, if it is like any.
pub fn likeliest<T: AsRef<str>>(misspelt: &str, names: impl Iterator<Item = T>) -> Option<T> {
    let scored = names.filter_map(|name| Some((likeness(misspelt, name.as_ref())?, name)));
    scored.max_by(|(one, _), (other, _)| one.total_cmp(other)).map(|(_, name)| name)
}

/// Help with a word that is not among `names`: the likeliest of them, or else a list.
pub(crate) fn hint<'a>(misspelt: &str, names: impl Iterator<Item = &'a str> + Clone) -> String {
    match likeliest(misspelt, names.clone()) {
        Some(name) => format!("did you mean `{name}`?"),
        None if names.clone().next().is_none() => "none is expected here".into(),
        None => format!("expected one of {}", list(names)),
    }
}

pub(crate) fn list<'a>(mut names: impl Iterator<Item = &'a str>) -> String {
    let listed: Vec<_> = names.by_ref().take(LISTED).map(|name| format!("`{name}`")).collect();
    match names.count() {
        0 => listed.join(", "),
        more => format!("{} and {more} more", listed.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn guesses_at_a_slip_or_a_missing_end_but_not_at_another_word() {
        let guess = |misspelt| likeliest(misspelt, ["height", "weight", "locked", "PosLlh", "PosLlhCov"].into_iter());
        assert_eq!(guess("hieght"), Some("height"));
        assert_eq!(guess("lock"), Some("locked"));
        assert_eq!(guess("POS_LHL"), Some("PosLlh"));
        assert_eq!(guess("speed"), None);
    }

    #[test]
    fn few_edits_or_a_shared_start_is_enough_alone() {
        let guess = |misspelt| likeliest(misspelt, ["locked", "satellite"].into_iter());
        assert_eq!(guess("xycked"), Some("locked"));
        assert_eq!(guess("sat"), Some("satellite"));
    }

    #[test]
    fn a_hint_with_no_guess_lists_the_names_if_there_are_any() {
        assert_eq!(hint("speed", ["height", "lock"].into_iter()), "expected one of `height`, `lock`");
        assert_eq!(hint("speed", [].into_iter()), "none is expected here");
    }
}

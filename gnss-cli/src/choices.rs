//! Arguments whose values depend on the protocols.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// Parses one of some words to what it stands for, and lists the words in help and completions.
pub fn parser<T: Clone + Send + Sync + 'static>(choices: Vec<(PossibleValue, T)>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(word, _)| word.clone())).try_map(move |given| {
        let chosen = choices.iter().find(|(word, _)| word.matches(&given, true));
        chosen.map(|(_, meaning)| meaning.clone()).ok_or("not known")
    })
}

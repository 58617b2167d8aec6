//! Small inputs made after public bug reports, each with its right result.

use serde_json::Value;

use crate::files::shared_text;
use crate::support::{bytes, gnss_with_input};

const KINDS: [&str; 5] = ["wrapped lines", "false fixes", "odd fields", "missing sentences", "wrong diagnosis"];

#[test]
#[ignore = "needs ../shared"]
fn every_case_holds() {
    let cases = shared_text("cases.jsonl");
    let cases = cases.lines().map(|line| line.parse::<Value>().unwrap());
    let cases: Vec<_> = cases.filter(|case| KINDS.iter().any(|kind| case["kind"] == *kind)).collect();
    assert!(cases.len() >= 29);
    for case in cases {
        let words = |key: &str| case[key].as_array().into_iter().flatten().map(|word| word.as_str().unwrap());
        let input = case["text"].as_str().map_or_else(|| bytes(case["hex"].as_str().unwrap()), Vec::from);
        let run = gnss_with_input(case["command"].as_str().unwrap().split(' '), input);
        let holds = i64::from(run.status) == case["status"].as_i64().unwrap_or(0)
            && case["lines"].as_u64().is_none_or(|lines| lines == run.text().lines().count() as u64)
            && words("prints").all(|word| run.text().contains(word))
            && words("says").all(|word| run.stderr.contains(word))
            && words("never").all(|word| !run.text().contains(word) && !run.stderr.contains(word));
        assert!(holds, "{}: status {}\n{}{}", case["name"], run.status, run.text(), run.stderr);
    }
}

//! A record without some of its values.

use crate::record::json::{Json, Parser, Shape};

/// The path of each value in `record` that has a key, such as `header.flags.request` or `fields.items[0].id`.
pub(super) fn paths(record: &str) -> Vec<String> {
    let mut paths = Vec::new();
    filter(record, &mut |path| {
        paths.push(path.to_owned());
        true
    });
    paths
}

/// `record` less the value at `omitted`. All else keeps its spelling.
pub(super) fn without(record: &str, omitted: &str) -> String {
    filter(record, &mut |path| path != omitted)
}

fn filter(record: &str, keep: &mut dyn FnMut(&str) -> bool) -> String {
    let mut parser = Parser::default();
    let mut text = String::new();
    if let Ok(Some(_)) = parser.parse(record.as_bytes()) {
        print(parser.root(record.as_bytes()), "", keep, &mut text);
    }
    text
}

fn print(json: Json<'_>, path: &str, keep: &mut dyn FnMut(&str) -> bool, text: &mut String) {
    let separate = |text: &mut String| text.extend((!text.ends_with(['{', '['])).then_some(','));
    match json.shape() {
        Shape::Object => {
            text.push('{');
            for (key, value) in json.entries() {
                let path = [path, if path.is_empty() { "" } else { "." }, &key.lossy()].concat();
                if keep(&path) {
                    separate(text);
                    text.extend([&key.spelling(), ":"]);
                    print(value, &path, keep, text);
                }
            }
            text.push('}');
        }
        Shape::Array => {
            text.push('[');
            for (index, item) in json.items().enumerate() {
                separate(text);
                print(item, &format!("{path}[{index}]"), keep, text);
            }
            text.push(']');
        }
        _ => text.push_str(&json.spelling()),
    }
}

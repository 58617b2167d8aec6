//! A record without one of its values.

use super::json::{Json, Parser, Shape};

/// `record` less the value at `path`, such as `header.flags.request`. All else keeps its spelling.
pub(super) fn without(record: &str, path: &str) -> Option<String> {
    let mut parser = Parser::default();
    parser.parse(record.as_bytes()).ok()??;
    let mut text = String::new();
    print(parser.root(record.as_bytes()), "", path, &mut text);
    Some(text)
}

fn print(json: Json<'_>, path: &str, omitted: &str, text: &mut String) {
    let separate = |text: &mut String| text.extend((!text.ends_with(['{', '['])).then_some(','));
    match json.shape() {
        Shape::Object => {
            text.push('{');
            for (key, value) in json.entries() {
                let path = [path, if path.is_empty() { "" } else { "." }, &key.lossy()].concat();
                if path != omitted {
                    separate(text);
                    text.extend([&key.spelling(), ":"]);
                    print(value, &path, omitted, text);
                }
            }
            text.push('}');
        }
        Shape::Array => {
            text.push('[');
            for (index, item) in json.items().enumerate() {
                separate(text);
                print(item, &format!("{path}[{index}]"), omitted, text);
            }
            text.push(']');
        }
        _ => text.push_str(&json.spelling()),
    }
}

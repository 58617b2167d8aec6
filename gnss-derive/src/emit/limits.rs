//! A field's `range` in the schema.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;

use super::check;
use crate::model::limits::Accepted;

impl Accepted {
    pub fn rule(&self) -> TokenStream {
        let end = |end: &Option<Expr>, open: TokenStream| end.as_ref().map_or(open, |end| quote!((#end) as f64));
        let intervals = self.intervals.iter().map(|interval| {
            let min = end(&interval.start, quote!(f64::NEG_INFINITY));
            let max = end(&interval.end, quote!(f64::INFINITY));
            let includes_max = interval.closed || interval.end.is_none();
            quote!(_gnss::Interval::new(#min, #max, #includes_max))
        });
        quote!(_gnss::Rule::Range(&[#(#intervals),*]))
    }

    /// That the field holds numbers. `ty` is the schema of its value, or of each item.
    pub fn check(&self, ty: &TokenStream) -> TokenStream {
        let message = "a `range` is for numbers and codes; put it on the fields within this one";
        check(self.span, quote!(_gnss::checks::is_number(const { #ty })), message)
    }
}

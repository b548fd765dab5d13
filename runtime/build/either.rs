//! Parameters of the type `Either<A, B>`, which a form writes as `one|other`.
//!
//! The table lists two optional parameters in the place of each, and generated code calls an
//! adapter that joins them. So no back end, nor the interpreter, has to know of the type.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::{
    form,
    library::{Function, Parameter},
};

fn halves(parameter: &Parameter) -> Option<(&str, &str)> {
    parameter.ty.strip_prefix("Either<")?.strip_suffix('>')?.split_once(',')
}

/// Splits each such parameter of the function, and gives it an adapter if it has any.
pub fn split(function: &mut Function) -> Result<(), String> {
    let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
    for parameter in &function.parameters {
        let name = format_ident!("{}", parameter.name);
        let Some((first, second)) = halves(parameter) else {
            parameters.push(parameter.clone());
            arguments.push(quote!(#name));
            continue;
        };
        let other = function.forms.iter().find_map(|text| form::alternative(text, &parameter.name));
        let other = other.ok_or(format!("no form offers a choice `{name}|…`"))?;
        for (name, ty) in [(parameter.name.as_str(), first), (other, second)] {
            parameters.push(Parameter { name: name.to_owned(), ty: ty.to_owned(), optional: true });
        }
        let other = format_ident!("{other}");
        let required = (!parameter.optional).then(|| quote!(.ok_or(Error::INVALID_SYNTAX)?));
        arguments.push(quote!(Either::of(#name, #other) #required));
    }
    if parameters.len() > arguments.len() {
        function.parameters = parameters;
        function.adapter = Some(adapter(function, &arguments).map_err(|error| error.to_string())?);
    }
    Ok(())
}

fn adapter(function: &Function, arguments: &[TokenStream]) -> syn::Result<TokenStream> {
    let wrapped = |ty: &str, wrapper: &str, is_wrapped: bool| {
        syn::parse_str::<syn::Type>(&if is_wrapped { format!("{wrapper}<{ty}>") } else { ty.to_owned() })
    };
    let parameters = function.parameters.iter().map(|parameter| {
        let name = format_ident!("{}", parameter.name);
        wrapped(&parameter.ty, "Option", parameter.optional).map(|ty| quote!(#name: #ty))
    });
    let parameters = parameters.collect::<syn::Result<Vec<_>>>()?;
    let result = wrapped(&function.result, "Result", function.fallible)?;
    let (name, path) = (format_ident!("{}", function.name), function.module.path());
    let condition = function.module.condition();
    Ok(quote! {
        #condition
        #[inline]
        #[allow(clippy::too_many_arguments)]
        pub fn #name(#(#parameters),*) -> #result {
            #path::#name(#(#arguments),*)
        }
    })
}

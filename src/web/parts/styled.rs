use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct StyledProps {
    pub tag: &'static str,
    pub class: &'static str,
    pub css: String,
    #[prop_or_default]
    pub children: Html,
}

/// An element with a computed style. The Content-Security-Policy forbids the attribute, but allows the property.
#[component]
pub fn Styled(props: &StyledProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), props.css.clone()), |(node, css)| {
        node.get().map(|element| js_sys::Reflect::set(&element, &"style".into(), &css.into()));
    });
    html! { <@{props.tag} ref={node} class={props.class}>{ props.children.clone() }</@> }
}

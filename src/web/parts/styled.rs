use yew::prelude::*;
use yew::virtual_dom::VTag;

#[derive(Properties, PartialEq)]
pub struct StyledProps {
    pub tag: &'static str,
    pub class: &'static str,
    pub css: String,
    #[prop_or_default]
    pub attributes: &'static [(&'static str, &'static str)],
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
    let mut element = VTag::new(props.tag);
    element.node_ref = node;
    props
        .attributes
        .iter()
        .chain(&[("class", props.class)])
        .for_each(|&(name, value)| element.add_attribute(name, value));
    element.add_child(props.children.clone());
    element.into()
}

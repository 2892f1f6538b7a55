//! Lists of named values, which fields, objects and sections have.

use hwpbridge_codec::access::push_default;
use hwpbridge_codec::losses::Fate;
use hwpbridge_codec::xml::{Mapping, Usual, Value};
use hwpbridge_codec::{element, form};
use hwpbridge_model::{BinaryId, Parameter, ParameterValue, Real};

use crate::common::SpacedText;
use crate::{Context, Reader, Writer};

// The settings of an object or section. The name is the id that HWP 5 gives the data of a control.
element!(ParameterSet, |v: Vec<Parameter>, x| {
    x.child_if("hp:parameterset", !v.is_empty(), |x| {
        x.derived("cnt", v.len() as u32);
        x.constant("name", "539");
        v.inline(x, ParameterItems::OfSet);
    });
});

macro_rules! kinds {
    ($($name:literal: $variant:ident($empty:expr),)+) => {
        fn by_name(name: &str) -> Option<ParameterValue> {
            match name {
                $($name => Some(ParameterValue::$variant($empty)),)+
                _ => None,
            }
        }

        fn name_of(value: &ParameterValue) -> &'static str {
            match value {
                $(ParameterValue::$variant(_) => concat!("hp:", $name),)+
                _ => unreachable!("every kind of parameter has a name"),
            }
        }
    };
}

kinds! {
    "booleanParam": Boolean(false),
    "integerParam": Integer(0),
    "unsignedintegerParam": Unsigned(0),
    "floatParam": Float(Real(0.0)),
    "stringParam": Text(String::new()),
    "bindataParam": Binary(BinaryId::NONE),
    "listParam": List(Vec::new()),
    "arrayParam": Array(Vec::new()),
}

/// The children of a list of parameters.
#[derive(Clone, Copy)]
pub(super) enum ParameterItems {
    OfField,
    OfSet,
}

impl Mapping<Context> for ParameterItems {
    type Node = Vec<Parameter>;

    fn read(self, list: &mut Vec<Parameter>, x: &mut Reader<'_>) {
        while let Some(value) = x.next_child().and_then(by_name) {
            let (name, parameter) = (name_of(&value), push_default(list));
            parameter.value = value;
            x.node(name, parameter, |parameter, x| Param(self).read(parameter, x));
        }
    }

    fn write(self, list: &Vec<Parameter>, x: &mut Writer) {
        self.write_all(list, x);
    }
}

impl ParameterItems {
    pub(super) fn write_all(self, list: &[Parameter], x: &mut Writer) {
        for parameter in list {
            match (self, &parameter.value) {
                // Hancom Office crashes on a `booleanParam` in a set.
                (Self::OfSet, ParameterValue::Boolean(flag)) if !x.context.native => {
                    x.losses.add(Fate::Restated, &[&parameter.value], "that a further setting is yes or no");
                    x.child("hp:unsignedintegerParam", |x| {
                        x.derived("name", &*parameter.name);
                        x.text(if *flag { "1" } else { "0" });
                    });
                }
                (_, value) => x.node(name_of(value), parameter, |parameter, x| Param(self).write(parameter, x)),
            }
        }
    }
}

element!(Param(items: ParameterItems), |v: Parameter, x| {
    if let ParameterValue::List(list) | ParameterValue::Array(list) = &v.value {
        x.derived("cnt", list.len() as u32);
    }
    v.name.attr(x, "name");
    match v.value.borrowed() {
        ParameterValue::Boolean(value) if v.name == "Fiexde" => value.text_as(x, Usual),
        ParameterValue::Boolean(value) => value.text_as(x, ["false", "true"]),
        ParameterValue::Integer(value) => value.text_as(x, Usual),
        ParameterValue::Unsigned(value) => value.text_as(x, Usual),
        ParameterValue::Float(value) => value.text_as(x, Usual),
        ParameterValue::Text(text) => text.inline(x, SpacedText),
        ParameterValue::Binary(id) => id.text_as(x, BinaryNumber),
        ParameterValue::List(list) | ParameterValue::Array(list) => list.inline(x, items),
        _ => {}
    }
});

form! {
    /// A binary item by its position, because Hancom's parser reads a number here. Its id is read too.
    BinaryNumber: BinaryId,
    |_, text, context| u32::parse(text, context).map(BinaryId).or_else(|| BinaryId::parse(text, context)),
    |id| id.0
}

//! The account of the types that `node!` and `codes!` do not declare.

use super::{FieldInfo, Leaf, List, Node, Severity, Value, View};
use crate::*;

/// Implements [`Value`] for types with no parts, given the [`Leaf`] that each is.
macro_rules! leaf {
    ($($type:ty: |$it:pat_param| $leaf:expr),+ $(,)?) => {$(
        impl $crate::account::Value for $type {
            fn view(&self) -> $crate::account::View<'_> {
                let $it = self;
                $crate::account::View::Leaf($leaf)
            }
        }
    )+};
}
pub(crate) use leaf;

leaf! {
    bool: |it| Leaf::Flag(*it),
    u8: |it| Leaf::Integer((*it).into()),
    i8: |it| Leaf::Integer((*it).into()),
    u16: |it| Leaf::Integer((*it).into()),
    i16: |it| Leaf::Integer((*it).into()),
    u32: |it| Leaf::Integer((*it).into()),
    i32: |it| Leaf::Integer((*it).into()),
    i64: |it| Leaf::Integer(*it),
    String: |it| Leaf::Text(it),
    Real: |it| Leaf::Real(*it),
    Length: |it| Leaf::Length(*it),
    Blob: |it| Leaf::Bytes(it),
    Color: |it| Leaf::Color(*it),
    Letter: |it| Leaf::Letter(*it),
    Timestamp: |it| Leaf::Time(*it),
    FontId: |it| Leaf::Font(*it),
    Format: |it| Leaf::Code(*it as u32, Some(it.name())),
    Extras: |_| Leaf::Opaque,
    Source: |_| Leaf::Opaque,
}

/// Implements [`Value`] for an enum, given each variant with its name in JSON.
macro_rules! variants {
    ($type:ty { $($variant:ident: $name:literal),+ $(,)? }) => {
        impl $crate::account::Value for $type {
            fn view(&self) -> $crate::account::View<'_> {
                match self {
                    $(Self::$variant(content) => $crate::account::View::Variant($name, content),)+
                }
            }
        }
    };
}
pub(crate) use variants;

impl<T: Value> Value for Box<T> {
    fn view(&self) -> View<'_> {
        (**self).view()
    }
}

impl<T: Value> Value for Option<T> {
    fn view(&self) -> View<'_> {
        View::Optional(self.as_ref().map(|value| value as &dyn Value))
    }
}

macro_rules! lists {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<T: Value, $($generics)*> Value for $type {
            fn view(&self) -> View<'_> {
                View::List(self)
            }
        }

        impl<T: Value, $($generics)*> List for $type {
            fn count(&self) -> usize {
                self.len()
            }

            fn member(&self, index: usize) -> &dyn Value {
                &self[index]
            }
        }
    )+};
}
lists!([] Vec<T>, [const N: usize] [T; N]);

impl<T: Value> Value for PerLanguage<T> {
    fn view(&self) -> View<'_> {
        View::Node(self)
    }
}

impl<T: Value> Node for PerLanguage<T> {
    fn type_name(&self) -> &'static str {
        "PerLanguage"
    }

    fn fields(&self) -> &'static [FieldInfo] {
        const fn language(name: &'static str) -> FieldInfo {
            FieldInfo { name, severity: Severity::Formatting, is_anchor: false }
        }
        const LANGUAGES: [FieldInfo; 7] = [
            language("hangul"),
            language("latin"),
            language("hanja"),
            language("japanese"),
            language("other"),
            language("symbol"),
            language("user"),
        ];
        &LANGUAGES
    }

    fn field(&self, index: usize) -> &dyn Value {
        self.each()[index]
    }

    fn has_effect(&self, _index: usize) -> bool {
        true
    }
}

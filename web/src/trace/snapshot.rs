//! Draws one state outside any player: its picture, if the spec draws one, and its variables.

use std::rc::Rc;

use interleave_api::Frame;
use yew::prelude::*;

use super::drawing::{Drawing, Picture};
use super::{FrameCache, ProcessSet, state};

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) frame: Rc<Frame>,
    /// The parts that differ from this frame are marked.
    pub(crate) before: Option<Rc<Frame>>,
}

#[component]
pub(crate) fn StateSnapshot(Props { frame, before }: &Props) -> Html {
    let picture = use_memo((), |()| Picture::new());
    html! {
        <>
            if frame.picture.is_some() { <Drawing {picture} frame={frame.clone()} frame_cache={FrameCache::default()} tween_ms=0 /> }
            { state::view(frame, before.as_deref(), &ProcessSet::default(), None, &[]) }
        </>
    }
}

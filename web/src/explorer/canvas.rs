//! Shows an SVG that pans and zooms by pointer, wheel, buttons and keys.

use web_sys::Element;
use yew::prelude::*;

use crate::widgets::Icon;

pub(super) type Point = (f64, f64);

const ZOOM_STEP: f64 = 1.3;
const KEY_STEP: f64 = 60.0;
const MARGIN: f64 = 24.0;
/// A drawing that would be smaller than this opens on its focus, and not as a whole.
const MIN_LEGIBLE_SCALE: f64 = 0.6;
const FOCUS_SCALE: f64 = 0.85;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) label: String,
    /// The drawing reaches from the origin to here.
    pub(super) size: Point,
    /// The canvas keeps this point in view.
    pub(super) focus: Point,
    /// The canvas opens on the whole drawing, if that is legible.
    pub(super) starts_fitted: bool,
    /// This gets the keys that the canvas does not handle.
    pub(super) on_key: Callback<KeyboardEvent>,
    pub(super) children: Html,
}

pub(super) enum Move {
    /// Pan by this many pixels of the screen.
    Pan(Point),
    /// Zoom by a factor, about a point that is given in pixels from the middle.
    Zoom(f64, Point),
    Fit,
    Focus,
    Drag(Option<Point>),
}

pub(super) struct Canvas {
    frame: NodeRef,
    centre: Point,
    scale: f64,
    /// The pointer was last here, if it is down.
    drag_from: Option<Point>,
}

impl Canvas {
    fn window(&self) -> Point {
        let size = |frame: Element| (frame.client_width().into(), frame.client_height().into());
        self.frame.cast().map_or((0.0, 0.0), size)
    }

    fn pan(&mut self, (x, y): Point) {
        self.centre = (self.centre.0 + x / self.scale, self.centre.1 + y / self.scale);
    }

    fn scale_to_fit(&self, (width, height): Point) -> f64 {
        let window = self.window();
        (window.0 / (width + 2.0 * MARGIN)).min(window.1 / (height + 2.0 * MARGIN)).clamp(0.02, 1.4)
    }
}

impl Component for Canvas {
    type Message = Move;
    type Properties = Props;

    fn create(context: &Context<Canvas>) -> Canvas {
        Canvas {
            frame: NodeRef::default(),
            centre: context.props().focus,
            scale: FOCUS_SCALE,
            drag_from: None,
        }
    }

    fn changed(&mut self, context: &Context<Canvas>, old: &Props) -> bool {
        let focus = context.props().focus;
        let window = self.window();
        let is_outside =
            |offset: f64, side: f64| offset.abs() * self.scale > side / 2.0 - MARGIN / 2.0;
        let is_focus_hidden = is_outside(focus.0 - self.centre.0, window.0)
            || is_outside(focus.1 - self.centre.1, window.1);
        if focus != old.focus && is_focus_hidden {
            self.centre = focus;
        }
        true
    }

    fn update(&mut self, context: &Context<Canvas>, message: Move) -> bool {
        let Props { size, focus, .. } = *context.props();
        match message {
            Move::Pan(by) => self.pan(by),
            Move::Zoom(factor, (x, y)) => {
                self.pan((x, y));
                self.scale = (self.scale * factor).clamp(0.02, 4.0);
                self.pan((-x, -y));
            }
            Move::Fit => {
                self.centre = (size.0 / 2.0, size.1 / 2.0);
                self.scale = self.scale_to_fit(size);
            }
            Move::Focus => {
                self.scale = self.scale.max(FOCUS_SCALE);
                // The view comes as close to the focus as it can without showing empty space beyond
                // the drawing.
                let along = |focus: f64, size: f64, window: f64| {
                    let half = (window / self.scale / 2.0 - MARGIN).min(size / 2.0);
                    focus.max(half).min(size - half)
                };
                let window = self.window();
                self.centre = (along(focus.0, size.0, window.0), along(focus.1, size.1, window.1));
            }
            Move::Drag(drag_from) => {
                let Some((from, to)) =
                    std::mem::replace(&mut self.drag_from, drag_from).zip(drag_from)
                else {
                    return false;
                };
                self.pan((from.0 - to.0, from.1 - to.1));
            }
        }
        true
    }

    fn rendered(&mut self, context: &Context<Canvas>, is_first: bool) {
        let Props { size, starts_fitted, .. } = *context.props();
        if is_first {
            context.link().send_message(
                if starts_fitted && self.scale_to_fit(size) >= MIN_LEGIBLE_SCALE {
                    Move::Fit
                } else {
                    Move::Focus
                },
            );
        }
    }

    fn view(&self, context: &Context<Canvas>) -> Html {
        let link = context.link();
        let frame = self.frame.clone();
        let drag = link.callback(|event: PointerEvent| {
            Move::Drag(
                (event.buttons() == 1).then(|| (event.client_x().into(), event.client_y().into())),
            )
        });
        let onwheel = link.batch_callback(move |event: WheelEvent| {
            // A plain wheel scrolls the page. A pinch on a touchpad comes with Ctrl.
            let frame = frame.cast::<Element>().filter(|_| event.ctrl_key() || event.meta_key())?;
            event.prevent_default();
            let area = frame.get_bounding_client_rect();
            let x = f64::from(event.client_x()) - area.left().midpoint(area.right());
            let y = f64::from(event.client_y()) - area.top().midpoint(area.bottom());
            Some(Move::Zoom(1.0 - event.delta_y().clamp(-25.0, 25.0) / 100.0, (x, y)))
        });
        let zoom = |factor| Move::Zoom(factor, (0.0, 0.0));
        let on_key = context.props().on_key.clone();
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            let message = match event.key().as_str() {
                _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return None,
                "ArrowLeft" => Move::Pan((-KEY_STEP, 0.0)),
                "ArrowRight" => Move::Pan((KEY_STEP, 0.0)),
                "ArrowUp" => Move::Pan((0.0, -KEY_STEP)),
                "ArrowDown" => Move::Pan((0.0, KEY_STEP)),
                "+" | "=" => zoom(ZOOM_STEP),
                "-" => zoom(1.0 / ZOOM_STEP),
                "0" => Move::Fit,
                _ => {
                    on_key.emit(event);
                    return None;
                }
            };
            event.prevent_default();
            Some(message)
        });
        let (x, y) = (-self.centre.0 as i32, -self.centre.1 as i32);
        let transform = format!("scale({}e-3) translate({x} {y})", (self.scale * 1000.0) as i32);
        html! {
            <div class="canvas" ref={self.frame.clone()}>
                <svg
                    tabindex="0"
                    role="img"
                    aria-label={format!("{}; arrow keys pan, plus and minus zoom", context.props().label)}
                    onpointerdown={drag.clone()}
                    onpointermove={drag.clone()}
                    onpointerup={drag}
                    {onwheel}
                    {onkeydown}
                >
                    <svg x="50%" y="50%" overflow="visible">
                        <g {transform}>{ context.props().children.clone() }</g>
                    </svg>
                </svg>
                <div class="zoom">
                    { Icon::Plus.button("Zoom in", link.callback(move |_| zoom(ZOOM_STEP))) }
                    { Icon::Minus.button("Zoom out", link.callback(move |_| zoom(1.0 / ZOOM_STEP))) }
                    { Icon::Frame.button("Show the whole graph", link.callback(|_| Move::Fit)) }
                    { Icon::Target.button("Show the present state", link.callback(|_| Move::Focus)) }
                </div>
            </div>
        }
    }
}

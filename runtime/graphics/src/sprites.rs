//! Sprites: pictures that keep the background under them, and that notice what they touch.

use alloc::{rc::Rc, vec::Vec};
use core::cell::{Cell, RefCell, RefMut};

use mmbc_core::{Error, Result, error::count_within, global::Global, hal};

use crate::{
    Area, Point,
    bitmap::{Format, SIXTEEN},
    canvas::{Canvas, Style},
    screen,
};

pub(crate) const COUNT: usize = 64;
pub(crate) const NOT_IN_USE: Error = Error::Fixed("Buffer not in use");

/// Of SHOW's flags, the one that makes the transparent colour show too.
const OPAQUE: i32 = 4;

/// How many contacts one test lists, not counting the screen's edges.
const MAX_HITS: usize = 3;
const EDGE_HIT: u8 = 0xf0;
const OBJECT_HIT: u8 = 0x80;

pub(crate) struct Sprite {
    pub number: u8,
    pub image: Rc<Canvas>,
    /// The sprite whose image it shares.
    pub original: Option<u8>,
    pub shown: Option<Shown>,
    pub next: Option<Point>,
    /// What the last test found that was new.
    pub hits: Vec<u8>,
    /// How far the background reached into it from each side, when that was last measured.
    pub depths: [i32; 8],
}

pub(crate) struct Shown {
    pub area: Area,
    pub layer: i32,
    pub flags: i32,
    pub background: Rc<Canvas>,
    /// A bit for each sprite that it touches, and for each edge that it crosses.
    pub contacts: u64,
    pub edges: u8,
}

pub(crate) struct Stage {
    /// Sorted by number.
    sprites: Vec<Sprite>,
    /// The numbers of those that are shown, from the bottom up.
    pub order: Vec<u8>,
    /// HIDE ALL is in force.
    pub is_hidden: bool,
    /// An RGB121 index.
    pub transparent: usize,
    /// The invisible rectangles, sorted by number.
    pub objects: Vec<(u8, Area)>,
    /// The sprite whose test found something, or 0 for a test of all, and the sprites that such a test listed.
    pub culprit: Option<u8>,
    pub hits: Vec<u8>,
    /// The last sprite to meet an object, and that object.
    pub object_hit: Option<(u8, u8)>,
}

static STAGE: Global<RefCell<Stage>> = Global::new(RefCell::new(Stage::EMPTY));

/// Whether the interrupt for a collision, and that for an object, is due.
pub(crate) static HAS_COLLIDED: Global<Cell<bool>> = Global::new(Cell::new(false));
pub(crate) static HAS_MET_OBJECT: Global<Cell<bool>> = Global::new(Cell::new(false));

pub(crate) fn stage() -> RefMut<'static, Stage> {
    STAGE.borrow_mut()
}

/// Checks the number of a sprite, an object or a BLIT buffer.
pub(crate) fn numbered(number: i64) -> Result<u8> {
    count_within(number, 1, COUNT).map(|number| number as u8)
}

pub(crate) fn new_image(width: i32, height: i32) -> Result<Rc<Canvas>> {
    Canvas::in_memory(width, height, Format::Rgb121)
}

impl Stage {
    pub const EMPTY: Stage = Stage {
        sprites: Vec::new(),
        order: Vec::new(),
        is_hidden: false,
        transparent: 0,
        objects: Vec::new(),
        culprit: None,
        hits: Vec::new(),
        object_hit: None,
    };

    fn position(&self, number: u8) -> core::result::Result<usize, usize> {
        self.sprites.binary_search_by_key(&number, |sprite| sprite.number)
    }

    pub fn get(&self, number: u8) -> Option<&Sprite> {
        self.sprites.get(self.position(number).ok()?)
    }

    pub fn sprite(&mut self, number: u8) -> Result<&mut Sprite> {
        let position = self.position(number).map_err(|_| NOT_IN_USE)?;
        Ok(&mut self.sprites[position])
    }

    pub fn shown(&self, number: u8) -> Option<&Shown> {
        self.get(number)?.shown.as_ref()
    }

    pub fn all_shown(&mut self) -> impl Iterator<Item = (&mut Option<Point>, &mut Shown)> {
        self.sprites.iter_mut().filter_map(|sprite| Some((&mut sprite.next, sprite.shown.as_mut()?)))
    }

    pub fn is_empty(&self) -> bool {
        self.sprites.is_empty()
    }

    pub fn has_copies(&self, number: u8) -> bool {
        self.sprites.iter().any(|sprite| sprite.original == Some(number))
    }

    /// Replaces any sprite with that number, and leaves that one's pixels on the screen.
    pub fn add(&mut self, number: u8, image: Rc<Canvas>, original: Option<u8>) -> Result<()> {
        self.remove(number);
        self.sprites.try_reserve(1).map_err(|_| Error::NO_MEMORY)?;
        let sprite =
            Sprite { number, image, original, shown: None, next: None, hits: Vec::new(), depths: [0; 8] };
        self.sprites.insert(self.position(number).unwrap_or_else(|position| position), sprite);
        Ok(())
    }

    pub fn remove(&mut self, number: u8) {
        self.order.retain(|&other| other != number);
        self.sprites.retain(|sprite| sprite.number != number);
    }

    pub fn check_not_hidden(&self) -> Result<()> {
        if self.is_hidden { Err(Error::Fixed("Sprites are hidden")) } else { Ok(()) }
    }

    pub fn style(&self, flags: i32) -> Style {
        Style::new(flags, (flags & OPAQUE == 0).then_some(SIXTEEN[self.transparent]))
    }

    /// Puts back what the sprite covers.
    pub fn lift(&self, number: u8) -> Result<()> {
        let Some(shown) = self.shown(number) else { return Ok(()) };
        screen::canvas()?.draw(shown.area.corner(), &shown.background, Style::default())
    }

    /// Keeps what the sprite will cover, and draws it.
    pub fn lay(&self, number: u8) -> Result<()> {
        let Some((sprite, shown)) = self.get(number).zip(self.shown(number)) else { return Ok(()) };
        let canvas = screen::canvas()?;
        shown.background.copy((0, 0), &canvas, shown.area, Style::default())?;
        canvas.draw(shown.area.corner(), &sprite.image, self.style(shown.flags))
    }

    /// The sprites above this one, from the bottom up.
    pub fn above(&self, number: u8) -> Vec<u8> {
        self.order.iter().copied().skip_while(|&other| other != number).skip(1).collect()
    }

    pub fn lift_each(&self, numbers: &[u8]) -> Result<()> {
        numbers.iter().rev().try_for_each(|&number| self.lift(number))
    }

    pub fn lay_each(&self, numbers: &[u8]) -> Result<()> {
        numbers.iter().try_for_each(|&number| self.lay(number))
    }

    /// Says where the sprite is to be, and draws nothing. It goes to the top of its pile: that of layer 0, or the other.
    pub fn place(&mut self, number: u8, corner: Point, layer: i32, flags: i32) -> Result<()> {
        let (format, sprite) = (screen::canvas()?.format, self.sprite(number)?);
        let area = sprite.image.area.moved_to(corner);
        let background = match &sprite.shown {
            Some(shown) if shown.background.format == format => shown.background.clone(),
            _ => Canvas::in_memory(area.width(), area.height(), format)?,
        };
        let (contacts, edges) = sprite.shown.as_ref().map_or((0, 0), |shown| (shown.contacts, shown.edges));
        sprite.shown = Some(Shown { area, layer, flags, background, contacts, edges });
        self.order.retain(|&other| other != number);
        let is_below = |other: &u8| layer != 0 || self.shown(*other).is_some_and(|other| other.layer == 0);
        self.order.insert(self.order.partition_point(is_below), number);
        Ok(())
    }

    pub fn hide(&mut self, number: u8) -> Result<()> {
        self.lift(number)?;
        self.order.retain(|&other| other != number);
        let sprite = self.sprite(number)?;
        (sprite.shown, sprite.next) = (None, None);
        Ok(())
    }

    /// Draws all the lifted sprites, each where NEXT said.
    pub fn lay_all(&mut self) -> Result<()> {
        for (next, shown) in self.all_shown() {
            shown.area = next.take().map_or(shown.area, |next| shown.area.moved_to(next));
        }
        self.lay_each(&self.order)?;
        self.hits.clear();
        for position in 0..self.sprites.len() {
            if self.find_hits(position, false)? && self.hits.len() < MAX_HITS {
                self.hits.push(self.sprites[position].number);
            }
        }
        self.report((!self.hits.is_empty()).then_some(0));
        Ok(())
    }

    /// Looks for what a sprite that has just moved touches.
    pub fn test(&mut self, number: u8) -> Result<()> {
        self.hits.clear();
        let has_hits = self.find_hits(self.position(number).map_err(|_| NOT_IN_USE)?, true)?;
        self.report(has_hits.then_some(number));
        Ok(())
    }

    fn report(&mut self, culprit: Option<u8>) {
        self.culprit = culprit;
        HAS_COLLIDED.set(culprit.is_some());
        hal::ask_attention();
    }

    /// If `tells_others`, a contact is no longer news to the other sprite either.
    fn find_hits(&mut self, position: usize, tells_others: bool) -> Result<bool> {
        let (screen, sprite) = (screen::canvas()?.area, &mut self.sprites[position]);
        let Some(&Shown { area, layer, contacts: old_contacts, edges: old_edges, .. }) =
            sprite.shown.as_ref()
        else {
            return Ok(false);
        };
        let (number, mut hits, mut contacts) = (sprite.number, core::mem::take(&mut sprite.hits), 0);
        hits.clear();
        let bit = |number: u8| 1_u64 << (number - 1);
        for other in self.sprites.iter_mut().filter(|other| other.number != number) {
            let Some(shown) = &mut other.shown else { continue };
            let can_meet = shown.layer == layer || shown.layer == 0 || layer == 0;
            let touches = can_meet && !area.inset(-1).overlap(shown.area).is_empty();
            if touches {
                contacts |= bit(other.number);
                if old_contacts & bit(other.number) == 0 && hits.len() < MAX_HITS {
                    hits.push(other.number);
                }
            }
            if tells_others {
                shown.contacts = shown.contacts & !bit(number) | if touches { bit(number) } else { 0 };
            }
        }
        let crossed = [area.left < 0, area.top < 0, area.right > screen.right, area.bottom > screen.bottom];
        let edges = crossed.iter().rev().fold(0, |edges, &is_crossed| edges << 1 | u8::from(is_crossed));
        hits.extend(
            [1, 2, 4, 8].iter().filter(|&edge| edges & !old_edges & edge != 0).map(|edge| EDGE_HIT | edge),
        );
        for &(object, _) in self.objects.iter().filter(|(_, object)| !object.overlap(area).is_empty()) {
            if hits.len() < MAX_HITS {
                hits.push(OBJECT_HIT | object);
            }
            self.object_hit = Some((number, object));
            HAS_MET_OBJECT.set(true);
        }
        let sprite = &mut self.sprites[position];
        sprite.hits = hits;
        if let Some(shown) = &mut sprite.shown {
            (shown.contacts, shown.edges) = (contacts, edges);
        }
        Ok(!sprite.hits.is_empty())
    }
}

//! Which words begin a built-in command or function.

/// The built-ins that exist, each list sorted.
///
/// A phrase is the keywords before the first argument, in upper case: `PI`, `LEFT$(`,
/// `OPTION ANGLE`, `MATH(SUM`. Its head is the first word, with the bracket if it has one.
#[derive(Clone, Copy, Debug)]
pub struct Phrases {
    pub commands: &'static [&'static str],
    pub functions: &'static [&'static str],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Command,
    Function,
}

#[derive(Clone, Copy)]
pub struct Vocabulary<'a> {
    pub phrases: Phrases,
    /// Whether the program has taken a head for a routine or an array of its own,
    /// or, given a word and a colon, for a label.
    pub taken: &'a dyn Fn(&str) -> bool,
    /// Whether the program has a TYPE of this name.
    pub is_structure: &'a dyn Fn(&str) -> bool,
    /// Whether the parser may go one level deeper.
    pub has_stack: fn() -> bool,
}

impl Vocabulary<'_> {
    fn list(&self, class: Class) -> &'static [&'static str] {
        match class {
            Class::Command => self.phrases.commands,
            Class::Function => self.phrases.functions,
        }
    }

    pub(crate) fn phrase(&self, class: Class, text: &str) -> Option<&'static str> {
        let list = self.list(class);
        list.binary_search(&text).ok().map(|at| list[at])
    }

    /// Whether some phrase is `text`, or is `text` and more words.
    pub(crate) fn continues(&self, class: Class, text: &str) -> bool {
        let list = self.list(class);
        let rest = list[list.partition_point(|phrase| *phrase < text)..].iter();
        (rest.map_while(|phrase| phrase.strip_prefix(text)))
            .any(|more| more.is_empty() || more.starts_with(' ') || text.ends_with('('))
    }

    pub(crate) fn is_taken(&self, head: &str) -> bool {
        (self.taken)(head)
    }

    /// Whether MMBasic has this head, be it provided by mmbc or not.
    pub(crate) fn is_head(&self, class: Class, head: &str) -> bool {
        let known = match class {
            Class::Command => COMMANDS,
            Class::Function => FUNCTIONS,
        };
        (self.continues(class, head) || contains(known, head)) && !self.is_taken(head)
    }
}

pub(crate) fn contains(words: &str, word: &str) -> bool {
    words.contains(word) && words.split(' ').any(|listed| listed == word)
}

/// Every word that can begin a statement.
pub fn command_words() -> impl Iterator<Item = &'static str> {
    LANGUAGE.split(' ').chain(COMMANDS.split(' ').filter(|head| !head.ends_with('(')))
}

/// The heads of functions that a build may lack.
pub fn function_words() -> impl Iterator<Item = &'static str> {
    FUNCTIONS.split(' ')
}

pub fn firmware_options() -> impl Iterator<Item = &'static str> {
    FIRMWARE_OPTIONS.split(' ')
}

/// The statements that the parser reads itself.
pub(crate) const LANGUAGE: &str = "CASE CAT CLEAR CONST CONTINUE DATA DIM DO ELSE ELSEIF END ENDIF \
    ERASE EXIT FOR FUNCTION GOSUB GOTO IF INC INPUT LET LOCAL LOOP NEXT ON OPTION PRINT READ REDIM \
    REM RESTORE RETURN SELECT STATIC SUB WEND WHILE";

/// The other command heads of PicoMite and of MMBasic for DOS.
const COMMANDS: &str = "ADC ARC ARRAY ASTRO AUTOSAVE BACKLIGHT BEZIER BIT( BITBANG BITSTREAM BLIT BOX \
    BYTE( CALC CALL CAMERA CHAIN CHDIR CIRCLE CLOSE CLS CMM2 COLOR COLOUR CONFIGURE COPY CPU CSUB \
    CTRLVAL( CURSOR DATE$ DEFINEFONT DEVICE DRAW3D DRIVE EDIT ERROR EXECUTE FILES FILL FLAG( FLAGS \
    FLASH FLUSH FM FONT FRAME FRAMEBUFFER GAMEPAD GUI HELP HUMID I2C I2C2 I2CLCD IN INTERRUPT IR \
    IRETURN IRQ JMP KEYBOARD KEYPAD KILL LCD LIBRARY LINE LIST LMID( LOAD LOCATION LONGSTRING \
    MANDELBROT MAP MAP( MATH MEMORY MID$( MKDIR MODE MOUSE MOV NAME NEW NOP ONESHOT ONEWIRE OPEN OUT \
    PAUSE PIN( PIO PIXEL PLAY POKE POLYGON PORT( PULL PULSE PUSH PWM QUIT RAM RANDOMIZE RAY RBOX \
    REFRESH RENAME RESOLUTION RMDIR RTC RUN SAVE SEEK SERVO SET SETPIN SETTICK SETTITLE SLEW SORT SPI \
    SPI2 SPRITE STAR STEPPER STRUCT SYNC SYSTEM TEMPR TEXT TILE TILEMAP TIME$ TIMER TMC22XX TRACE \
    TRIANGLE TROFF TRON TURTLE TYPE UPDATE VAR WAIT WATCHDOG WEB WEDIT WII WS2812 XMODEM YMODEM";

/// The function heads, less the everyday ones that every build provides.
const FUNCTIONS: &str = "@( BIN2STR$( BIT( BYTE( CALL( CLICK( CTRLVAL( CWD$ DATE$ DATETIME$( DAY$( \
    DEVICE( DIR$( DISTANCE( DRAW3D( EOF( EPOCH( EVAL( FIELD$( FLAG( FORMAT$( FRAME( GETSCANLINE GPS( \
    INKEY$ INPUT$( JSON$( KEYDOWN( LCOMPARE( LGETBYTE( LGETSTR$( LINPUT( LINSTR( LLEN( LOC( LOF( \
    MAP( MATH( MM.ADDRESS$ MM.CMDLINE$ MM.CODE MM.DEVICE$ MM.DISPLAY MM.FLAGS MM.FONTHEIGHT \
    MM.FONTWIDTH MM.HEIGHT MM.HPOS MM.HRES MM.I2C MM.INFO( MM.MESSAGE$ MM.ONEWIRE \
    MM.PERSISTENT MM.PS2 MM.SUPPLY MM.TOPIC$ MM.USB MM.VER MM.VPOS MM.VRES MM.WATCHDOG MM.WIDTH \
    MSGBOX( PEEK( PIN( PIO( PIXEL( PORT( PULSIN( RAY( RGB( SPI( SPI2( SPRITE( STR2BIN( STRUCT( TEMPR( \
    TILEMAP( TIME$ TOUCH( TRIM$(";

/// OPTIONs that tune the interpreter and its editor, or set up the firmware. A compiled program
/// passes over each that is no built-in.
pub(crate) const FIRMWARE_OPTIONS: &str = "AUDIO AUTOREFRESH AUTORUN BACKLIGHT BAUDRATE CACHE CASE CDC \
    CODEPAGE COLORCODE COLOURCODE CONTINUATION COUNT CPUSPEED DISPLAY EDITOR F1 F10 F11 F12 F2 F3 F4 F5 F6 \
    F7 F8 F9 FAST FLASH GPS GUI HDMI HEARTBEAT KEYBOARD LCD LCD320 LCDPANEL LOCAL LOGGING MODBUFF MOUSE \
    NOCHECK PICO PIN PLATFORM POWER PROFILING PS2 PSRAM RESOLUTION RTC SCREEN SDCARD SEARCH SERIAL \
    SIMULATE SYSTEM TAB TCP TELNET TFTP TOUCH TRACECACHE UDP VGA WEB WIFI";

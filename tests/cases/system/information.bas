' MM. values in each spelling, the options that they report, and OPTION lines for the firmware.
Option CPUSpeed 252000
Option ColourCode On
Option Default Mode 2
Option Keyboard US
Option Tab 4
Print MM.Device$; " "; MM.Device; " "; MM.Info$(Device); MM.Ver; MM.Info(Version)
Print "["; MM.Info$(Platform); MM.CmdLine$; MM.CmdLine; "]"; Val(MM.Info(CPUSpeed)) > 0; MM.Info(Heap) > 0
Print MM.Info$(Device X); Instr(MM.Info$(Arch), " ") > 1
Print MM.HRes; MM.VRes; MM.FontWidth; MM.Info(FontHeight); MM.Width; MM.Height
Print MM.Info(Option Base); MM.Info(Option Default); MM.Info(Option Explicit); MM.Info(Option Angle)
Option Base 1 : Option Default Integer : Option Explicit : Option Angle Degrees : Option Break 4
Print MM.Info(Option Base); MM.Info(Option Default); MM.Info(Option Explicit); MM.Info(Option Angle)
Print MM.Info(Option Break)
On Error Skip : Error "Oops"
Print MM.Info(ErrNo); MM.Info$(ErrMsg); MM.ErrMsg
Option Console None : Print "unseen"
Option Console Screen : Print "seen"
Print @(16, 24) "A" @(0, 36, 2) "B";
Print MM.HPos; MM.Info(VPos)

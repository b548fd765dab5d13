' Checks: what MM.INFO says of a Pico with nothing attached and no network, and CMM2's ways to run a program
If MM.CmdLine$ = "again" Then Print "Ran again" : End
Print MM.Info(Max GP); MM.Info(Max Vars); MM.Info(Option Flash Size); MM.Info(Boot Count); MM.Info(OneWire)
Print MM.Info$(Boot); "|"; MM.Info$(Option AutoRefresh); "|"; MM.Info$(Option Keyboard); "|"; MM.Info$(Track)
For i = 1 To 4 : Print MM.Info(USB i) + MM.Info(USB VID i) + MM.Info(USB PID i); : Next : Print
On Error Skip : Print MM.Info(USB VID 0)
Print MM.ErrMsg$
On Error Skip : Print MM.Info$(IP Address)
Print MM.ErrMsg$ : On Error Clear
On Error Skip : Print MM.Info(WiFi Status)
Print MM.ErrMsg$
On Error Skip : CMM2 Load ""
Print MM.ErrMsg$
CMM2 Run "", "again"

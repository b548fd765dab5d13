' Checks: the limits of ports, interrupts, bus data and the PIO, and lists of arguments in interpreted text
Pin(GP0) = 1
SetPin GP0, DOut : SetPin GP1, DOut : SetPin GP2, DOut
Print Pin(GP0); Port(1, 2); Port(GP0, 3);
SetPin GP0, DOut
Print Pin(GP0)
Try "Port(1, 3) = 7"
Try "Port(GP0, 2, GP2) = 7"
Try "Port(GP2, 1, GP0, 2) = &B101"
Print Bin$(Port(GP0, 3), 3)
Try "SetPin GP3, DOut, OC"
Try "SetPin GP3, Sideways"
Try "Pin(" + Chr$(34) + "LED" + Chr$(34) + ") = 1"

Pulse GP0, 5000 : Pulse GP0, 9000 : Print Pin(GP0);
Pulse GP0, 0 : Print Pin(GP0)

For n = 0 To 9 : SetPin "GP" + Str$(n), IntB, Nothing, PullUp : Next
Try "SetPin GP10, IntH, Nothing"
SetPin GP4, Off
Try "SetPin GP10, IntH, Nothing"

Dim few(1), grid(1, 1)
SetPin GP4, GP5, I2C
I2C Open 100, 100
Try "I2C Write 8, 0, 3, 1, 2"
Try "I2C Write 8, 0, 3, few()"
Try "I2C Write 8, 0, 2, grid()"
Try "I2C Read 8, 0, 3, few()"
Try "I2C Read 8, 0, 2, n"
Try "I2C Write 8, 0, 2, 1, 2"
Print MM.I2C
Try "I2C Slave Open 9, Nothing, Nothing"
Try "RTC GetTime"
Option System I2C GP14, GP15, Slow
Print MM.Info(System I2C); " "; MM.Info(Pin GP14)
Try "RTC GetTime"
Try "Wii Nunchuck Open"
Try "SetPin GP14, DOut"

PIO Execute 1, 2, &HE03B, &HA0C1, &H8000
PIO Read 1, 2, 1, word%
Print word%
Try "PIO Start 1, 4"
Try "PIO Init Machine 1, 0, 1000"
Try "PIO Write 1, 0, 2, 5"
Try "nop"
PIO Assemble 1, ".program lost"
PIO Assemble 1, "jmp nowhere"
Try ".end program"

Sub Nothing
End Sub

Sub Try statement$
  On Error Skip
  Execute statement$
  Print statement$; " -> "; Choice(MM.ErrNo, MM.ErrMsg$, "done")
End Sub

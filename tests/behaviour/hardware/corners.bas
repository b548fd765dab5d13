' The less usual uses of each peripheral. The second run follows CPU RESTART.
If MM.Info(Boot) = "Restart" Then Print "again" : End

SetPin GP2, IntH, Rose : SetPin GP3, IntB, Changed
SetPin GP20, GP21, I2C
I2C Slave Open &H30, Send, Receive
Pause 60
Print "edges"; rises; changes; " slave "; heard$; requests
I2C Slave Close

SetPin GP20, GP21, I2C
I2C Open 100, 100
I2C Check &H48 : Print "check"; MM.I2C;
I2C Check &H49 : Print MM.I2C;
Timer = 0 : I2C Write &H0B, 0, 1, 0 : Print MM.I2C; CInt(Timer / 10)

Option System I2C GP6, GP7
RTC GetTime
RTC SetReg 13, &H83
RTC GetReg 1, flags
Print "rtc "; Date$; " "; Left$(Time$, 5); flags
Wii Nunchuck Open
Print "nunchuck"; Device(Nunchuck JX); Device(Nunchuck JY); Device(Nunchuck AX); Device(Nunchuck AZ);
Print Device(Nunchuck Z); Device(Nunchuck C)
Wii Nunchuck Close

SetPin GP5, GP4, COM2
Open "COM2:115200, 64, , , 7BIT, EVEN, S2, INV" As #1
For i = 1 To 4 : Print #1, String$(100, 192 + i); : Next
Print "room"; Lof(#1) < 10
Close #1

Dim fast(99), first%(24), second%(24)
ADC Open 800000, 1
ADC Start fast()
Print "adc "; Str$(Math(Min fast()), 0, 2); " "; Str$(Math(Max fast()), 0, 2);
ADC Frequency 10000
ADC Run first%(), second%()
Pause 10
For i = 1 To 3 : Print MM.Info(ADC); : Pause 20 : Next
Print
ADC Close

SetPin GP16, PWM : SetPin GP18, PWM : SetPin GP14, PWM
PWM 0, 5000, 50, , 0, 1 : PWM 1, 5000, 50, , 0, 1
PWM Sync 0, 25
PWM 7, 4000, 20, , 1
Pause 2
PWM 0, Off : PWM 1, Off : PWM 7, Off

' SET PINDIRS 1; SET PINS 1 [1]; SET PINS 0 [3]; JMP 1
Dim code%(7)
code%(0) = &H0001E300E101E081
SetPin GP8, PIO1
PIO Program 1, code%()
PIO Init Machine 1, 0, 100000, Pio(PinCtrl 0, 1, , , , GP8)
PIO Start 1, 0
PIO Sync 1, 1
PIO Write 1, 0, 1, 5
Pause 1
Print "pio"; Pio(FLevel 1, 0, TX);
PIO Clear 1
Print Pio(FLevel 1, 0, TX)

Timer = 0 : CPU Sleep 0.02 : Print "slept"; CInt(Timer); " "; String$(40, "z")
CPU Restart

Sub Rose : Inc rises : End Sub
Sub Changed : Inc changes : End Sub

Sub Receive
  I2C Slave Read 20, got$, count
  heard$ = heard$ + got$ + Str$(count)
End Sub

Sub Send
  Inc requests
  I2C Slave Write 3, requests, 20, 30
End Sub

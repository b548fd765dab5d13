' Inputs of every kind, and outputs whose waveforms the test measures.
SetPin GP15, DOut
For i = 1 To 6
  Pin(GP15) = Not Pin(GP15)
  Pause 20
Next

SetPin GP14, DOut
Pulse GP14, 0.25
SetPin GP13, DOut
Pulse GP13, 8
Pause 12
Print "pulse over"; Pin(GP13)

SetPin GP2, IntL, Pressed, PullUp
Do : Pause 1 : Loop Until presses >= 3
Print "presses"; presses; " "; MM.Info(Pin GP2)

SetPin GP6, FIn, 20
SetPin GP7, Pin, 2
SetPin GP8, CIn, 3
Pin(GP8) = 1000
Pause 50
Print "hertz"; Pin(GP6); " period"; CInt(Pin(GP7) * 100) / 100; " counted"; Pin(GP8) >= 1010
SetPin GP6, Off : SetPin GP7, Off : SetPin GP8, Off

SetPin GP10, DIn
Print "width"; CInt(Pulsin(GP10, 1) / 10) * 10; " distance"; CInt(Distance(GP11, GP10))

SetPin GP3, DIn, PullUp : SetPin GP4, DIn, PullDown : SetPin GP5, DIn, PullDown
Print "port "; Bin$(Port(GP3, 3), 3); Eval("Port(GP5, 1, GP3, 2)"); " bootsel"; Pin(BootSel)

SetPin GP26, AIn : SetPin GP27, ARaw
Print "volts "; Str$(Pin(GP26), 0, 2); " raw"; Pin(GP27); " degrees"; CInt(Pin(Temp))
SetPin GP27, Off

Dim a(7), b(7), first%(1), second%(1)
ADC Open 10000, 2
ADC Start a(), b(), , , 0, 3.3, 100, 0
Print "sampled "; Str$(a(0), 0, 2); " "; Str$(a(7), 0, 2); CInt(b(0)); CInt(b(7))
ADC Close
ADC Open 500, 1, Filled
Math Set 0, a()
ADC Start a()
Do : Pause 1 : Loop Until fills
Print "slowly "; Str$(Math(Mean a()), 0, 2)
ADC Frequency 4000
ADC Run first%(), second%()
Do : Pause 1 : Loop Until fills >= 4
ADC Close
Print "in turn "; Hex$(first%(1)); " "; Hex$(second%(0))

Dim leds%(1) = (&HFF8001, &H00AA55)
WS2812 B, GP18, 2, leds%()

SetPin GP16, PWM : SetPin GP17, PWM : SetPin GP20, PWM
PWM 0, 1000, 25, -10
Servo 2, 50
Pause 65
PWM 0, Off : Servo 2, Off

Sub Pressed
  Inc presses
  If presses = 3 Then SetPin GP2, Off
End Sub

Sub Filled
  Inc fills
End Sub

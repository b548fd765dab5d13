Dim plain%(3) = (10, 100, 250, 40), envelope(1) = (250, 400), carrier(7)
Math Set 100, carrier()
BitStream GP2, 4, plain%()
BitStream GP3, 8, carrier(), 0, GP3, 2, envelope(), 0, 1
BitStream GP4, 2, envelope(), 1
IR Send GP5, 1, 21

LCD Init GP6, GP7, GP8, GP9, GP10, GP11
LCD 2, C8, "abc"
LCD Cmd 1 : LCD Data 65, 66

Option System I2C GP20, GP21
I2CLCD Init &H27
I2CLCD 4, 3, "Z"
I2CLCD Cursor On, Blink : I2CLCD Cursor 0, 1
I2CLCD CreateChar 2, 1, 2, 3, 4, 5, 6, 7, 8
I2CLCD Close

' The script holds the second row low, which reads as its first key.
Keypad key, Pressed, GP12, GP13, GP14, GP15, GP16, GP17, GP18
Do : Loop Until presses
Pause 100
Print key; presses

Sub Pressed
  Inc presses
End Sub

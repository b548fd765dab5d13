' Checks: the pins that LCD, KEYPAD, IR, HUMID and BITSTREAM take and give back, and their errors
Dim delays(3) = (5, 5, 5, 70000), whole%
Humid GP2, degrees, percent
Print degrees; percent; " "; MM.Info(Pin GP2)
On Error Skip : LCD 1, 1, "Hello"
Print MM.ErrMsg$
LCD Init GP2, GP3, GP4, GP5, GP6, GP7
Print MM.Info(Pin GP7)
On Error Skip : LCD 5, C16, "Hello"
Print MM.ErrMsg$
On Error Skip : Keypad key, Pressed, GP8, GP9, GP10, GP11, GP12, GP13, GP7
Print MM.ErrMsg$; ", "; MM.Info(Pin GP8)
Device LCD Close
On Error Skip : Keypad whole%, Pressed, GP8, GP9, GP10, GP11, GP12, GP13, GP7
Print MM.ErrMsg$
Keypad key, Pressed, GP8, GP9, GP10, GP11, GP12, GP13, GP7
Print MM.Info(Pin GP7)
Keypad Close
On Error Skip : IR maker, key, Pressed
Print MM.ErrMsg$
SetPin GP7, IR : IR maker, key, Pressed
Print MM.Info(Pin GP7)
IR Close
Print MM.Info(Pin GP7)
On Error Skip : I2CLCD Init &H27
Print MM.ErrMsg$
Device BitStream GP3, 3, delays()
Print Pin(GP3)
On Error Skip : BitBang BitStream GP3, 4, delays()
Print MM.ErrMsg$
On Error Skip : BitStream GP3, 5, delays()
Print MM.ErrMsg$
On Error Skip : BitStream GP3, 2, delays(), , GP4, 3, delays(), 1
Print MM.ErrMsg$

Sub Pressed
  Print "Nothing is attached"
End Sub

' Exchanges on each bus, and with the devices that the firmware knows.
Dim reply%(2), words(1) = (&H123, &HFED)
SetPin GP20, GP21, I2C
I2C Open 400, 100
I2C Write &H48, 1, 2, 1, &H60
I2C Read &H48, 0, 3, reply%()
Print "i2c"; reply%(0); reply%(1); reply%(2); MM.I2C;
I2C Write &H49, 0, 2, "no"
Print MM.I2C;
I2C Read &H48, 0, 2, s$
Print " "; s$; MM.I2C
I2C Close

SetPin GP18, GP19, GP16, SPI
SPI Open 1000000, 0, 12
Print "spi "; Hex$(SPI(&HABC));
SPI Write 2, words()
SPI Read 2, reply%()
Print reply%(0); reply%(1)
SPI Close

SetPin GP1, GP0, COM1
Open "COM1:19200, 64, Heard, 6" As #1
Print #1, "AT"
Do : Pause 1 : Loop Until heard$ <> ""
Close #1
Print "com "; heard$

SetPin GP5, GP4, COM2
Open "COM2:115200" As GPS, 1.5
Do : Pause 1 : Loop Until GPS(Satellites)
Print "gps "; GPS(Date); " "; GPS(Time); GPS(Valid); GPS(Fix); GPS(Satellites); GPS(Speed); GPS(Track)
Print Str$(GPS(Latitude), 0, 4); " "; Str$(GPS(Longitude), 0, 4); GPS(Altitude); GPS(Geoid); GPS(DOP)
Close GPS

Option System I2C GP6, GP7
RTC SetTime "29-02-2024 13:45:10"
Print "rtc "; Date$; " "; Left$(Time$, 5)

Wii Open Changed
Do : Pause 1 : Loop Until buttons
Print "classic "; Hex$(Device(Wii T)); buttons; Device(Wii LX); Device(Wii LY); Device(Wii RX);
Print Device(Wii RY); Device(Wii L); Device(Wii R)
Wii Close

Sub Heard
  heard$ = Input$(6, #1)
End Sub

Sub Changed
  buttons = Device(Wii B)
End Sub

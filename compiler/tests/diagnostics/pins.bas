Const SENSOR = 4
SetPin SENSOR, AIn
SetPin GP0, GP4, I2C
SetPin "GP2", PWM0A
Pin(3) = 1
Print Pin(GP30); MM.Info(Pin 3)
SetPin GP26, AIn

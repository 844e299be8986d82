<?xml version="1.0" encoding="utf-8"?>
<resources>
  <style name="Page" parent="@android:style/Theme.DeviceDefault.DayNight">
    <item name="android:windowActionBar">false</item>
    <item name="android:windowNoTitle">true</item>
  </style>
</resources>

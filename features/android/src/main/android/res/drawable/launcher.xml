<?xml version="1.0" encoding="utf-8"?>
<adaptive-icon xmlns:android="http://schemas.android.com/apk/res/android">
  <background>
    <color android:color="#0F766E"/>
  </background>
  <foreground>
    <inset android:drawable="@drawable/status" android:inset="24%"/>
  </foreground>
  <monochrome>
    <inset android:drawable="@drawable/status" android:inset="24%"/>
  </monochrome>
</adaptive-icon>

<?xml version="1.0" encoding="utf-8"?>
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="24dp" android:height="24dp" android:viewportWidth="24" android:viewportHeight="24">
  <path android:pathData="M3,12a9,9 0 1,0 18,0a9,9 0 1,0 -18,0" android:strokeColor="#FFFFFF" android:strokeWidth="2"/>
  <path android:fillColor="#FFFFFF" android:pathData="M7,13.5a2.5,2.5 0 1,0 5,0a2.5,2.5 0 1,0 -5,0M13,9.5a2,2 0 1,0 4,0a2,2 0 1,0 -4,0"/>
</vector>

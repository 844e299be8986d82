<?xml version="1.0" encoding="UTF-8"?>
<security>
  <encrypt>
    <algorithm>AES</algorithm>
  </encrypt>
</security>

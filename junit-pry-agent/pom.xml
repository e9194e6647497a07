<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.junitpry</groupId>
    <artifactId>junit-pry</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>junit-pry-agent</artifactId>
  <description>Line probes, frames and stepping for junit-pry. It has no public API.</description>

  <!-- All of these are shaded. Optional keeps them from the other modules of this build too. -->
  <dependencies>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy</artifactId>
      <version>${byte-buddy.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy-agent</artifactId>
      <version>${byte-buddy.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Shading a jar that an earlier build already shaded would add every class twice. -->
          <forceCreation>true</forceCreation>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>io.github.junitpry.agent</Automatic-Module-Name>
              <Premain-Class>io.github.junitpry.agent.install.Premain</Premain-Class>
              <Can-Redefine-Classes>true</Can-Redefine-Classes>
              <Can-Retransform-Classes>true</Can-Retransform-Classes>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <relocations>
            <relocation>
              <pattern>net.bytebuddy</pattern>
              <shadedPattern>${shaded.package}.bytebuddy</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.objectweb.asm</pattern>
              <shadedPattern>${shaded.package}.asm</shadedPattern>
            </relocation>
            <relocation>
              <!-- Under its own name, it would pass for the licence of junit-pry. -->
              <pattern>^META-INF/LICENSE$</pattern>
              <shadedPattern>META-INF/LICENSE-Apache-2.0</shadedPattern>
              <rawString>true</rawString>
            </relocation>
          </relocations>
          <filters>
            <filter>
              <artifact>net.bytebuddy:*</artifact>
              <includes>
                <include>net/**</include>
                <include>META-INF/LICENSE</include>
              </includes>
            </filter>
            <filter>
              <artifact>org.ow2.asm:*</artifact>
              <includes>
                <include>org/**</include>
              </includes>
            </filter>
          </filters>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

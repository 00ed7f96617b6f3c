i18n.gettext('counterpoise', preset: 'glib')
